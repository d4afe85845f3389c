import fc from 'fast-check';
import { expect, test } from 'vitest';
import { editEnvFile, parseEnvFile } from './env-file.js';

const read = (text) => parseEnvFile('secrets.env', text).get('KEY')?.value;

test.each([
  'KEY=a#b$c=',
  '  export KEY = a#b$c=  # ours\r\n',
  'KEY="a#b$c=" # ours',
  "set key='a#b$c='\r",
  '$env:KEY = "a#b\\$c="',
  'KEY=old\n\n# again\nKEY=a#b$c=\u200b\u00a0',
])('reads %j', (text) => {
  expect(read(text)).toBe('a#b$c=');
});

test.each([
  ['\nKEY=“hush”', 'line 2: It has curly quotes'],
  ['KEY="hush', 'line 1: Its quotes do not match'],
  ['hush', 'line 1: Write NAME=value'],
  ['KEY: hush', 'line 1: Write NAME=value'],
  ['# version = 2\r\nKEY=hush', 'newer Saywire'],
])('explains %j without repeating it', (text, message) => {
  expect(() => read(text)).toThrow(message);
  expect(() => read(text)).not.toThrow('hush');
});

test('an edit leaves other lines, and no older copy of the secret', () => {
  const text = '# ours\nexport KEY=1\nbroken\nKEY=2';
  expect(editEnvFile('', text, 'KEY', '3')).toBe('# ours\nexport KEY=3\nbroken\n');
  expect(editEnvFile('', text, 'KEY')).toBe('# ours\nbroken\n');
});

test('any value reads back as written', () => {
  const values = fc.string({ unit: fc.constantFrom(...'an \'"\\$`#=\n\t“é\u2028') });
  fc.assert(
    fc.property(values, (value) => read(editEnvFile('', undefined, 'KEY', value)) === value),
    { numRuns: 1000 },
  );
});
