// Each file in cases/ has one take on a line: "said => written", or prose that must come out as it went in.
// A line such as "[de]" or "[en terminal]" gives the language and the kind of app for those below it.
import { readdirSync, readFileSync } from 'node:fs';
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
