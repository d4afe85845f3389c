import { join } from 'node:path';
import { fileError, readText, refuseNewer, replaceFile, whileLocked } from '@saywire/settings';
import { z } from 'zod';
import type { SavedTarget } from './find-again.js';
import { MAX_TARGETS, targetKindSchema, targetNameSchema } from './schemas.js';

const FORMAT_VERSION = 1;
const versionSchema = z.object({ version: z.int().positive() });
const fileSchema = versionSchema.extend({
  targets: z
    .array(
      z.object({
        name: targetNameSchema,
        kind: targetKindSchema,
        id: z.string(),
        owner: z.string(),
        app: z.string(),
        title: z.string(),
        others: z.array(z.string()),
      }),
    )
    .max(MAX_TARGETS),
});

/** Read afresh for each use, since a command may change it while no client runs. A bad file is never replaced. */
export class TargetsFile {
  private readonly path: string;

  constructor(desktopFolder: string) {
    this.path = join(desktopFolder, 'targets.json');
  }

  async read(): Promise<SavedTarget[]> {
    const text = await readText(this.path);
    if (!text?.trim()) return [];
    const refuse = (problem: string): Error =>
      fileError(this.path, undefined, `${problem}. Correct the file, or delete it and give the names again.`);
    let value: unknown;
    try {
      value = JSON.parse(text);
    } catch {
      throw refuse('It is not valid JSON');
    }
    refuseNewer(this.path, versionSchema.safeParse(value).data?.version ?? 0, FORMAT_VERSION);
    const { data, error } = fileSchema.safeParse(value);
    if (error) throw refuse(`There is a mistake at ${z.core.toDotPath(error.issues[0]!.path) || 'the top'}`);
    return data.targets;
  }

  change(edit: (targets: SavedTarget[]) => SavedTarget[]): Promise<void> {
    return whileLocked(this.path, async () => {
      const targets = edit(await this.read());
      await replaceFile(this.path, `${JSON.stringify({ version: FORMAT_VERSION, targets }, null, 2)}\n`);
    });
  }
}
