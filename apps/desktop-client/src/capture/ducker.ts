import { mkdir, readFile, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { writeAtomically } from '@saywire/system';
import pLimit from 'p-limit';
import { z } from 'zod';
import type { Mixer } from './sound-system.js';

const levelsSchema = z.array(z.int().nonnegative()).min(1);
/** For each output that is still turned down. */
const noteSchema = z.object({
  version: z.literal(1),
  outputs: z.record(z.string(), z.object({ usual: levelsSchema, lowered: levelsSchema })),
});
type Outputs = z.infer<typeof noteSchema>['outputs'];

/**
 * Turns the output down, and up again. The usual volume is on disk before anything changes, so the next start
 * can restore it after a crash. The whole output is changed and not each app, because a sound server would
 * remember the lowered volume of an app that stopped playing meanwhile.
 */
export class Ducker {
  private readonly inTurn = pLimit(1);
  private wantedPercent: number | undefined;
  private isLowered = false;

  constructor(
    private readonly findMixer: () => Promise<Mixer | undefined>,
    private readonly file: string,
  ) {}

  /** A share of the usual volume, or undefined to restore it. Of calls that queue up, only the latest has an effect. */
  set(percent: number | undefined): Promise<void> {
    this.wantedPercent = percent;
    return this.inTurn(() => this.apply());
  }

  private async apply(): Promise<void> {
    const percent = this.wantedPercent;
    if (percent !== undefined && this.isLowered) return;
    this.isLowered = false;
    const mixer = await this.findMixer();
    if (!mixer) return;
    const waiting = await this.restore(mixer);
    if (percent === undefined) return;

    const volume = await mixer.read();
    if (!volume || this.wantedPercent === undefined) return;
    const { output, levels: usual } = volume;
    const asked = usual.map((level) => Math.round((level * percent) / 100));
    await this.save({ ...waiting, [output]: { usual, lowered: asked } });
    await mixer.write({ output, levels: asked });
    this.isLowered = true;
    // Hardware has steps of its own, and rounds what it is given.
    const lowered = (await mixer.read(output))?.levels ?? asked;
    if (!isDeepStrictEqual(lowered, asked)) await this.save({ ...waiting, [output]: { usual, lowered } });
  }

  /** Gives the outputs that are unplugged, which are restored once they are back. */
  private async restore(mixer: Mixer): Promise<Outputs> {
    const outputs = await this.load();
    if (Object.keys(outputs).length === 0) return outputs;
    const waiting: Outputs = {};
    for (const [output, levels] of Object.entries(outputs)) {
      const now = await mixer.read(output);
      if (!now) waiting[output] = levels;
      // Any other volume is the user's own choice.
      else if (isDeepStrictEqual(now.levels, levels.lowered))
        await mixer.write({ output, levels: levels.usual });
    }
    await this.save(waiting);
    return waiting;
  }

  private async load(): Promise<Outputs> {
    try {
      return noteSchema.parse(JSON.parse(await readFile(this.file, 'utf8'))).outputs;
    } catch {
      return {};
    }
  }

  private async save(outputs: Outputs): Promise<void> {
    if (Object.keys(outputs).length === 0) return rm(this.file, { force: true });
    await mkdir(dirname(this.file), { recursive: true, mode: 0o700 });
    await writeAtomically(this.file, JSON.stringify({ version: 1, outputs }));
  }
}
