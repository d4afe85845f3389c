import { spawnSync } from 'node:child_process';
import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '@saywire/testkit';
import { expect, test } from 'vitest';
import { writeAtomically } from './write-atomically.js';

test('replaces the file, and the draft that a crash has left', async () => {
  const folder = tempFolder();
  const path = join(folder, 'file');
  writeFileSync(path, 'old');
  writeFileSync(`${path}.tmp`, 'half of a longer text');
  await writeAtomically(path, 'new');
  expect(readFileSync(path, 'utf8')).toBe('new');
  expect(readdirSync(folder)).toEqual(['file']);
});

test('a write that fails leaves no draft', async () => {
  const folder = tempFolder();
  mkdirSync(join(folder, 'taken'));
  await expect(writeAtomically(join(folder, 'taken'), 'text')).rejects.toThrow();
  expect(readdirSync(folder)).toEqual(['taken']);
});

test.skipIf(process.platform === 'win32')(
  'a link stays a link, and the file keeps its permissions',
  async () => {
    const [path, link] = ['file', 'link'].map((name) => join(tempFolder(), name));
    writeFileSync(path, 'old', { mode: 0o640 });
    symlinkSync(path, link);
    await writeAtomically(link, 'new');
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
    expect([readFileSync(path, 'utf8'), statSync(path).mode & 0o777]).toEqual(['new', 0o640]);
  },
);

test.skipIf(process.platform === 'win32')('keeps the old content when only a part of the new fits', () => {
  const folder = tempFolder();
  const path = join(folder, 'file');
  writeFileSync(path, 'old');
  const script = `
    import { writeAtomically } from '${new URL('../dist/write-atomically.js', import.meta.url)}';
    process.on('SIGXFSZ', () => {}); // A full disk sends no signal.
    await writeAtomically(process.argv[1], 'x'.repeat(100_000));`;
  const node = [process.execPath, '--input-type=module', '--eval', script, path];
  const { stderr } = spawnSync('sh', ['-c', 'ulimit -f 8; exec "$@"', 'sh', ...node], { encoding: 'utf8' });
  expect(stderr).toContain('EFBIG');
  expect([readFileSync(path, 'utf8'), readdirSync(folder)]).toEqual(['old', ['file']]);
});
