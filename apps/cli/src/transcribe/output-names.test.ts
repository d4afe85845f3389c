import { basename, resolve } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outputPaths } from './output-names.js';

test('a transcript is named after its file, and told apart only when it must be', () => {
  const paths = outputPaths(['x/talk.v2.wav', 'a.wav', 'a.mp3', 'y/a.mp3', '-'], 'out', 'srt');
  expect(paths.map((path) => basename(path))).toEqual([
    'talk.v2.srt',
    'a.wav.srt',
    'a.mp3.srt',
    'a.mp3-2.srt',
    'stdin.srt',
  ]);
});

test('no transcript replaces another, or an input', () => {
  const file = fc
    .tuple(
      fc.constantFrom('', 'x/'),
      fc.constantFrom('a', 'A', 'a-2', 'a.wav'),
      fc.constantFrom('', '.wav', '.txt'),
    )
    .map((parts) => parts.join(''));
  const fold = (path) => resolve(path).toLowerCase();
  fc.assert(
    fc.property(fc.array(file), (files) => {
      const paths = outputPaths(files, '.', 'txt').map(fold);
      expect(new Set(paths).size).toBe(files.length);
      expect(files.filter((input) => paths.includes(fold(input)))).toEqual([]);
    }),
  );
});
