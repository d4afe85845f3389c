import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { TestContext } from 'vitest';
import { needsProgram, skipOutsideCi } from './needs.js';

const run = promisify(execFile);

/** Gives a Python that has these packages, which are installed in the user's cache on first use. Pin the first. */
export async function needsPython(
  context: Pick<TestContext, 'skip'>,
  ...packages: [string, ...string[]]
): Promise<string> {
  const python = needsProgram(context, 'python3');
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'saywire-tests');
  const venv = join(cache, packages[0].replace(/[^\w.]+/g, '-'));
  const inVenv = join(venv, process.platform === 'win32' ? 'Scripts' : 'bin', 'python');
  await mkdir(cache, { recursive: true });
  const { withFileLock } = await import('@saywire/system');
  await withFileLock(venv, async () => {
    if (existsSync(join(venv, 'installed'))) return;
    await run(python, ['-m', 'venv', '--clear', venv]).catch((error: unknown) =>
      skipOutsideCi(context, "Python's venv module", error),
    );
    await run(inVenv, ['-m', 'pip', 'install', '--quiet', '--no-compile', ...packages]);
    await writeFile(join(venv, 'installed'), '');
  });
  return inVenv;
}
