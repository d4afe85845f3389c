import { readFile, stat } from 'node:fs/promises';
import { format, parse } from 'node:path';
import { decodeText } from '@saywire/system';
import { CommandError, EXIT, messageFor } from '@saywire/terminal';

const MAX_REFERENCE_BYTES = 1e6;

/** The text of `NAME.txt` or `NAME.wav.txt` beside a recording, if there is one. */
export async function readReference(recording: string): Promise<string | undefined> {
  const { dir, name, base } = parse(recording);
  for (const path of [name, base].flatMap((name) =>
    ['.txt', '.TXT'].map((ext) => format({ dir, name, ext })),
  )) {
    const file = await stat(path).catch(() => undefined);
    if (!file?.isFile()) continue;
    const refuse = (problem: string): never => {
      throw new CommandError(EXIT.file, `${path}: ${problem}`);
    };
    if (file.size > MAX_REFERENCE_BYTES) refuse('A reference may be 1 MB at most. Move this file away.');
    const bytes = await readFile(path).catch(({ code }) => refuse(`It cannot be read (${code}).`));
    try {
      return decodeText(bytes).trim();
    } catch (error) {
      return refuse(messageFor(error));
    }
  }
  return undefined;
}
