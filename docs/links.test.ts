import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';

const root = fileURLToPath(new URL('..', import.meta.url));
const manual = readdirSync(join(root, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
const read = (path) => readFileSync(path, 'utf8').replace(/^```.*?^```/gms, '');

const anchorsOf = (path) =>
  [...read(path).matchAll(/^#+ (.+)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

it.for(['README.md', 'CONTRIBUTING.md', 'load-tests/README.md', ...manual.map((name) => `docs/${name}`)])(
  '%s links to what exists',
  (page) => {
    const path = join(root, page);
    const broken = [...read(path).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].filter(
      ([, file, anchor]) => {
        const target = file ? join(dirname(path), file) : path;
        return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
      },
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  },
);

it('lists every page of the manual in the README', () => {
  const readme = read(join(root, 'README.md'));
  expect(manual.filter((name) => !readme.includes(`(docs/${name})`))).toEqual([]);
});
