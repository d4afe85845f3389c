import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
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
