import fc from 'fast-check';
import { expect, test } from 'vitest';
import { closest } from './closest.js';
import { decodeText } from './decode-text.js';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) =>
  Buffer.from(Uint32Array.from([...text], (character) => character.codePointAt(0)).buffer);
const ENCODERS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-16': utf16,
  'big-endian UTF-16': (text) => utf16(text).swap16(),
  'UTF-32': utf32,
  'big-endian UTF-32': (text) => utf32(text).swap32(),
};

test.each(Object.entries(ENCODERS))('reads %s with and without its mark', (_, encode) => {
  for (const text of ['name = "Grüße 🙂"\r\n', '语音识别听写字典\n模型热词', 'a']) {
    expect(decodeText(encode(text))).toBe(text);
  }
  const texts = fc.string({ unit: 'grapheme' }).filter((text) => !/[\0\ufeff]/.test(text));
  fc.assert(fc.property(texts, (text) => decodeText(encode(`\ufeff${text}`)) === text));
});

test('names the line of an older code page, and reads it when told which', () => {
  const bytes = Buffer.from('one\r\ntwo\r\nGrüße', 'latin1');
  expect(() => decodeText(bytes)).toThrow(/line 3 .* UTF-8/);
  expect(decodeText(bytes, { encoding: 'windows-1252' })).toBe('one\r\ntwo\r\nGrüße');
  expect(() => decodeText(bytes, { encoding: 'klingon' })).toThrow('"klingon" is not known');
});

test('does not take a stray zero for UTF-16', () => {
  expect(() => decodeText(Buffer.from('a long line of plain text.\0!'))).toThrow('not a text file');
});

test('suggests only what is near', () => {
  const choices = ['port', 'host', 'allowedOrigins'];
  const slips = ['prot', 'ALLOWED_ORIGIN', 'hosts', 'colour'];
  expect(slips.map((word) => closest(word, choices))).toEqual(['port', 'allowedOrigins', 'host', undefined]);
});

test.each(['Zoë Müller\ncube control => kubectl\0\n', 'Kubernetes\n\0Prometheus'])(
  'does not take a zero beside a line end for UTF-16: %j',
  (text) => {
    expect(() => decodeText(Buffer.from(text))).toThrow('not a text file');
  },
);
