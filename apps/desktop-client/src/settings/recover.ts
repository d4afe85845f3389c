import { readFile } from 'node:fs/promises';
import type { Change } from '@saywire/settings';
import type { z } from 'zod';
import type { DesktopSettingsFiles } from './open-settings.js';
import { desktopSettingsSchema } from './schema.js';

/** Of each section that is wrong, the keys that are right by themselves. */
function soundParts(written: Record<string, unknown>): Change[] {
  return Object.entries<z.ZodType>(desktopSettingsSchema.shape).flatMap(([section, schema]): Change[] => {
    const table = written[section];
    if (table === undefined) return [];
    if (schema.safeParse(table).success) return [{ path: [section], value: table }];
    return Object.entries(table as Record<string, unknown>)
      .filter(([key, value]) => schema.safeParse({ [key]: value }).success)
      .map(([key, value]) => ({ path: [section, key], value }));
  });
}

/**
 * Replaces a bad file with the last good one, or an empty one, plus whatever in it still makes sense.
 * Gives the path of the bad file's copy. Throws, and changes nothing, for the file of a newer version.
 */
export async function recoverSettings(
  { file }: DesktopSettingsFiles,
  lastGoodFile: string,
): Promise<string | undefined> {
  const written = await file.read().then(
    ({ value }) => value,
    () => ({}),
  );
  const copy = await readFile(lastGoodFile)
    .then((bytes) => file.import(lastGoodFile, bytes))
    .catch(() => file.import(file.path, Buffer.from('version = 1\n')));
  // Keys that clash with one another are refused here, and stay in the copy.
  for (const change of soundParts(written)) await file.edit(() => [change]).catch(() => {});
  return copy;
}
