// Compiles each package's src/ into dist/, file for file, skipping what is up to date.
// A package with a build.js of its own (web pages) builds itself instead. One with a build-pages.js has that
// bundle src/pages/ into dist/pages/, and the rest compiled.
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { filesUnder, workspacePackages } from './workspace.js';

const modifiedMs = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

async function compile(source, output) {
  const { transform } = await import('esbuild');
  const { code } = await transform(readFileSync(source, 'utf8'), {
    loader: source.endsWith('.tsx') ? 'tsx' : 'ts',
    jsx: 'automatic',
    target: 'node20',
    format: 'esm',
    sourcefile: source,
  });
  mkdirSync(dirname(output), { recursive: true });
  // A server that is starting must never read half a file.
  const draft = `${output}.${process.pid}.tmp`;
  writeFileSync(draft, code);
  renameSync(draft, output);
}

async function compilePackage(folder) {
  const compiledIn = (top) =>
    filesUnder(join(folder, top)).filter((file) => !file.startsWith(join(folder, top, 'pages', sep)));
  const sources = new Map(
    compiledIn('src')
      .filter((file) => /\.tsx?$/.test(file) && !/\.(test|d)\.tsx?$/.test(file))
      .map((file) => [
        join(folder, 'dist', relative(join(folder, 'src'), file)).replace(/\.tsx?$/, '.js'),
        file,
      ]),
  );
  for (const file of compiledIn('dist')) {
    if (file.endsWith('.js') && !sources.has(file)) rmSync(file, { force: true });
  }
  const stale = [...sources].filter(([output, source]) => modifiedMs(source) >= modifiedMs(output));
  await Promise.all(stale.map(([output, source]) => compile(source, output)));
}

export async function build() {
  const ownBuild = ({ folder }) => join(folder, 'build.js');
  const packages = workspacePackages();
  await Promise.all(packages.filter((p) => !existsSync(ownBuild(p))).map((p) => compilePackage(p.folder)));
  const scripts = packages.flatMap((p) => [ownBuild(p), join(p.folder, 'build-pages.js')]);
  for (const script of scripts.filter(existsSync)) {
    await (await import(pathToFileURL(script).href)).build();
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await build();
