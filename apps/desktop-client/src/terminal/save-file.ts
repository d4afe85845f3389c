import { writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { CommandError, EXIT } from '@saywire/terminal';

/** For its owner's eyes only, and never over another file unless `force`. Gives the full path. */
export async function saveFile(path: string, content: Blob, { force = false } = {}): Promise<string> {
  try {
    await writeFile(path, Buffer.from(await content.arrayBuffer()), {
      flag: force ? 'w' : 'wx',
      mode: 0o600,
    });
    return resolve(path);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    const reason = code === 'EEXIST' ? 'exists, and was left alone' : `cannot be written (${code})`;
    throw new CommandError(EXIT.file, `${resolve(path)} ${reason}. Save it somewhere else.`, { cause });
  }
}
