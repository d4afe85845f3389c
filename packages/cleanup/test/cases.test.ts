// Each file in cases/ has one take on a line: "said => written", or prose that must come out as it went in.
// A line such as "[de]" or "[en terminal]" gives the language and the kind of app for those below it.
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cleanUp } from '../src/index.js';

const FOLDER = new URL('cases/', import.meta.url);

function readCases(file) {
  let [language, appKind] = ['en', undefined];
  return readFileSync(new URL(file, FOLDER), 'utf8')
    .split('\n')
    .flatMap((line) => {
      const heading = /^\[(\w+)(?: (\w+))?\]$/.exec(line);
      if (heading) [, language, appKind] = heading;
      if (heading || !line || line.startsWith('# ')) return [];
      const [said, written = said] = line.replaceAll('\\n', '\n').split(' => ');
      return { said, written, language, appKind };
    });
}

describe.each(readdirSync(FOLDER))('%s', (file) => {
  test.each(readCases(file))('$language: $said', ({ said, written, language, appKind }) => {
    const clean = (text) => cleanUp([{ text, language }], [], { appKind }).text;
    expect(clean(said)).toBe(written);
    expect(clean(written)).toBe(written);
  });
});

test('pieces of those takes, spliced with any marks, break no rule and gain no letter', () => {
  const takes = readdirSync(FOLDER).flatMap(readCases);
  const piece = fc
    .tuple(fc.constantFrom(...takes), fc.nat(8), fc.nat(8), fc.constantFrom(' ', ', ', '. ', '\n', ''))
    .map(
      ([{ said }, from, count, mark]) =>
        said
          .split(' ')
          .slice(from, from + count)
          .join(' ') + mark,
    );
  const letters = (text) => text.toLowerCase().replace(/(?<=\d)(?:st|nd|rd|th)|\P{L}/gu, '').length;
  fc.assert(
    fc.property(
      fc.array(piece, { maxLength: 8 }),
      fc.constantFrom(...takes),
      (pieces, { language, appKind }) => {
        const text = pieces.join('');
        expect(letters(cleanUp([{ text, language }], [], { appKind }).text)).toBeLessThanOrEqual(
          letters(text),
        );
      },
    ),
    { numRuns: 10_000 },
  );
});
