import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatDictionaryFile, parseDictionaryFile } from './dictionary-file.js';
import { changedEntry } from './entry.js';

const read = (file, options?) =>
  parseDictionaryFile(Buffer.from(file), options).entries.map((entry) => changedEntry(undefined, entry));
const CLEAN = 'text,note,enabled\nZoë,"design, Oslo",yes\nC++,,no\n';

test.each([
  [
    'UTF-16 with tabs',
    Buffer.from('\ufeffTerm\tNote\tEnabled\r\nZoë\t"design, Oslo"\tTRUE\r\nC++\t\tFALSE\r\n', 'utf16le'),
  ],
  ['semicolons, in German', 'sep=;\r\nBegriff;Notiz;Aktiv\r\nZoë;design, Oslo;WAHR\r\nC++;;FALSCH'],
  [
    'a title, empty rows and spare columns',
    'Our words,,,,\r,,,,\r,ENABLED,Added by,Word,Notes\r,1,Al,Zoë,"design, Oslo"\r,,,,\r,0,Bo,C++,\r',
  ],
  ['a code fence around it', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
  ['spaces and decomposed accents', ' text , note , enabled\nZoe\u0308 , "design, Oslo", x\n C++ , , off'],
])('a file with %s reads as a clean one', (_, file) => {
  expect(read(file)).toEqual(read(CLEAN));
  expect(read(file)).toMatchObject([
    { text: 'Zoë', note: 'design, Oslo', enabled: true },
    { text: 'C++', enabled: false },
  ]);
});

test('a plain list has a term or a replacement on each line', () => {
  const entries = read(
    '# Ours\nExcel\nWord\nSmith, John\n"Acme, Inc."\n5" disk\n\nC#\nbtw => by the way, really',
  );
  expect(entries.map(({ text }) => text)).toEqual([
    'Excel',
    'Word',
    'Smith, John',
    'Acme, Inc.',
    '5" disk',
    'C#',
    'btw',
  ]);
  expect(entries.at(-1)).toMatchObject({ kind: 'replacement', replacement: 'by the way, really' });
});

test('what the file does not say can be given', () => {
  expect(read('Oslo;a city', { columns: 'text,note' })).toMatchObject([{ text: 'Oslo', note: 'a city' }]);
  expect(read('Smith, John', { columns: 'text' })).toMatchObject([{ text: 'Smith, John' }]);
  expect(read(Buffer.from('Zoë', 'latin1'), { encoding: 'windows-1252' })).toMatchObject([{ text: 'Zoë' }]);
});

test.each([
  ['Oslo,a city\nBergen,another', /Line 1 has several columns/],
  ['text,enabled\n\na,yes\nb,perhaps', /Line 4: .*"perhaps"/],
  ['text,note\na,"two\nlines"\n,lost', /Line 4: .*empty/],
  ['text,note\na,b\nc,"open\nd,e', /Line 3 .*quotation/],
  ['text,note\na,b,c', /Line 2: .*more cells/],
  [`ok\n${'x'.repeat(101)}`, /Line 2: .*100/],
  [Buffer.from('ok\nZoë', 'latin1'), /line 2/i],
  ['text,note\r\n,\r\n', /no entries/],
  ['x\n'.repeat(100_000), /over 60000 lines/],
  ['PK\x03\x04', /workbook/],
])('%#: a file that could be misread is refused with the cause', (file, message) =>
  expect(() => read(file)).toThrow(message),
);

test('an export runs no formula in a spreadsheet, and imports as it was', () => {
  const text = fc
    .array(fc.constantFrom(...'=+-@\'",;a é', '=>'), { minLength: 1, maxLength: 8 })
    .map((parts) => parts.join('').trim())
    .filter(Boolean);
  const entry = fc.record({
    text,
    replacement: fc.oneof(
      fc.constant(''),
      text,
      text.map((line) => `${line}\nb`),
    ),
    note: text,
    enabled: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(entry, { minLength: 1 }), (given) => {
      const entries = given.map((fields) => changedEntry(undefined, fields));
      const file = formatDictionaryFile(entries);
      for (const [cell] of file.matchAll(/"(?:[^"]|"")*"/g)) expect(cell).not.toMatch(/^"[=+\-@]/);
      expect(read(file)).toEqual(entries);
    }),
  );
});
