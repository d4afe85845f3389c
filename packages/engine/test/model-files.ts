import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '@saywire/testkit';

/** A new folder with these files. A list is written as a tokens file, and undefined is left out. */
export function modelFolder(files) {
  const folder = tempFolder();
  for (const [name, content] of Object.entries(files)) {
    const lines = Array.isArray(content) && content.map((token, id) => `${token} ${id}\n`).join('');
    if (content !== undefined) writeFileSync(join(folder, name), lines || content);
  }
  return folder;
}

export const asMetadata = (values) =>
  Object.fromEntries(
    Object.entries(values).flatMap(([key, value]) => (value === undefined ? [] : [[key, String(value)]])),
  );

export const engineOptions = (folder, more = {}) => ({
  folder,
  cacheFolder: folder,
  device: 'auto',
  threads: 1,
  ...more,
});
