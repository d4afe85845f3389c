// Bundles an app's pages, unless they were last built from the same inputs.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { promisify } from 'node:util';
import { filesUnder, root } from '../../scripts/workspace.js';

const ui = join(root, 'packages/ui');
const STAMP = '.inputs';

function hash(files) {
  const sum = createHash('sha256');
  for (const file of files)
    sum.update(relative(root, file)).update(existsSync(file) ? readFileSync(file) : '');
  return sum.digest('hex');
}

/**
 * `pages` are HTML files in one folder, and `output` is the folder to fill; both are relative to the app's
 * `folder`. Modules are tracked by themselves. `assets` names the other files and folders that the pages use.
 */
export async function buildPages(folder, { pages, output, assets = [] }) {
  const target = join(folder, output);
  const cache = join(folder, 'node_modules/.cache');
  const known = [
    ...[join(ui, 'src'), ...assets.map((path) => join(folder, path))]
      .flatMap((path) => (/\.\w+$/.test(path) ? [path] : filesUnder(path)))
      .filter((file) => !/\.test\.tsx?$/.test(file)),
    ...['bundle.js', 'package.json'].map((name) => join(ui, name)),
    ...pages.map((page) => join(folder, page)),
  ].sort();
  const hashWith = (modules) => hash([...known, ...modules.map((path) => join(root, path))]);

  function isFresh() {
    try {
      const stamp = JSON.parse(readFileSync(join(target, STAMP), 'utf8'));
      return stamp.hash === hashWith(stamp.modules);
    } catch {
      return false;
    }
  }

  async function bundle() {
    // Built aside, so that a running server never serves half a page.
    const draft = join(cache, 'pages');
    // In a process of its own: Vite reads and sets NODE_ENV, which the test runner also uses.
    const { stdout } = await promisify(execFile)(
      process.execPath,
      [join(ui, 'bundle.js'), draft, ...pages.map((page) => join(folder, page))],
      { env: { ...process.env, NODE_ENV: 'production' } },
    );
    const modules = JSON.parse(stdout.trim().split('\n').at(-1)).map((file) => relative(root, file));
    writeFileSync(join(draft, STAMP), JSON.stringify({ hash: hashWith(modules), modules }));
    rmSync(target, { recursive: true, force: true });
    mkdirSync(dirname(target), { recursive: true });
    renameSync(draft, target);
  }

  if (isFresh()) return;
  const { withFileLock } = await import('@saywire/system');
  mkdirSync(cache, { recursive: true });
  // A second builder waits for the first, and then usually has nothing left to do.
  await withFileLock(join(cache, 'build'), async () => isFresh() || bundle());
}
