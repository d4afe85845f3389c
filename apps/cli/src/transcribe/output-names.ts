import { join, parse, resolve } from 'node:path';

/** Many file systems ignore case, and how an accent is encoded. */
const fold = (name: string): string => name.normalize().toLowerCase();

/**
 * A path in `folder` for each file's transcript: `talk.wav` gives `talk.srt`. Files that would share one keep their
 * own extension (`talk.wav.srt`), and then get a number. No path is that of an input.
 */
export function outputPaths(files: string[], folder: string, extension: string): string[] {
  const names = files.map((file) => parse(file === '-' ? 'stdin' : file));
  const uses = new Map<string, number>();
  for (const { name } of names) uses.set(fold(name), (uses.get(fold(name)) ?? 0) + 1);

  const taken = new Set(files.map((file) => fold(resolve(file))));
  const lastNumber = new Map<string, number>();
  return names.map(({ name, base }) => {
    const stem = uses.get(fold(name)) === 1 ? name : base;
    for (let number = lastNumber.get(fold(stem)) ?? 1; ; number++) {
      const path = join(folder, `${stem}${number > 1 ? `-${number}` : ''}.${extension}`);
      if (taken.has(fold(resolve(path)))) continue;
      taken.add(fold(resolve(path)));
      lastNumber.set(fold(stem), number);
      return path;
    }
  });
}
