import { readFileSync, statSync } from 'node:fs';
import { SaywireError } from '@saywire/protocol';
import { decodeText } from '@saywire/system';
import { z } from 'zod';

export const FILE_FORMAT = 1;
const MAX_FILE_BYTES = 4 * 2 ** 20;

/** Reads a list of models that people may have written by hand. */
export function readModelFile<Schema extends z.ZodType>(path: string, schema: Schema): z.output<Schema> {
  const attempt = <T>(step: () => T, problem: (reason: string) => string): T => {
    try {
      return step();
    } catch (cause) {
      throw new SaywireError('bad_model', `${path} ${problem((cause as Error).message)}`, { cause });
    }
  };
  const read = (): Buffer => {
    if (statSync(path).size > MAX_FILE_BYTES) throw new Error('it is over 4 MiB');
    return readFileSync(path);
  };
  const bytes = attempt(read, (reason) => `cannot be read (${reason}). Check the path.`);
  const text = attempt(
    () => decodeText(bytes),
    (reason) => `cannot be read. ${reason}`,
  );
  const value = attempt(
    (): unknown => JSON.parse(text),
    (reason) => `is not valid JSON (${reason.replace(/\s+/g, ' ')}). Correct it.`,
  );
  attempt(
    () => z.object({ format: z.literal(FILE_FORMAT) }).parse(value),
    () => `must be an object with "format": ${FILE_FORMAT}. If a newer Saywire wrote it, update this one.`,
  );
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const issue = result.error.issues[0]!;
  throw new SaywireError(
    'bad_model',
    `${path} has a mistake at ${z.core.toDotPath(issue.path)}: ${issue.message}.`,
  );
}
