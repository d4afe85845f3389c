import fc from 'fast-check';
import { expect, test } from 'vitest';
import { closest } from './closest.js';
import { decodeText } from './decode-text.js';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) =>
  Buffer.from(Uint32Array.from([...text], (character) => character.codePointAt(0)).buffer);
const ENCODERS = {
  'utf-8': (text) => Buffer.from(text),
  'utf-16le': utf16,
  'utf-16be': (text) => utf16(text).swap16(),
};
const TEXTS = ['name = "Grüße 🙂"\r\n', '语音识别听写字典\n模型热词', 'a'];

test.each(Object.entries(ENCODERS))('reads %s by its mark, or by its name', (encoding, encode) => {
  for (const text of TEXTS) {
    expect(decodeText(encode(text), { encoding })).toBe(text);
    expect(decodeText(encode(`\ufeff${text}`), { encoding: 'gbk' })).toBe(text);
  }
  const texts = fc.string({ unit: 'grapheme' }).filter((text) => !/\0|\ufeff|\ufffd/.test(text));
  fc.assert(fc.property(texts, (text) => decodeText(encode(`\ufeff${text}`)) === text));
});

test('reads any UTF-8 without a mark, even with the replacement character in it', () => {
  for (const text of [...TEXTS, 'Zo\ufffd']) expect(decodeText(Buffer.from(text))).toBe(text);
});

test('refuses UTF-32, and UTF-16 that has neither mark nor name, rather than misread them', () => {
  for (const text of TEXTS) {
    const wide = () => [utf32(text), utf32(`\ufeff${text}`)];
    const files = [utf16(text), utf16(text).swap16(), ...wide(), ...wide().map((bytes) => bytes.swap32())];
    for (const bytes of files) expect(() => decodeText(bytes)).toThrow('Save it as UTF-8');
  }
});

test('names the line of an older code page, and reads it when told which', () => {
  const bytes = Buffer.from('one\r\ntwo\r\nGrüße', 'latin1');
  expect(() => decodeText(bytes)).toThrow(/line 3 .* UTF-8/);
  expect(decodeText(bytes, { encoding: 'windows-1252' })).toBe('one\r\ntwo\r\nGrüße');
  expect(decodeText(Buffer.from([0x80, 0x93]), { encoding: 'windows-1252' })).toBe('€“');
  expect(() => decodeText(Buffer.from([0x81]), { encoding: 'gbk' })).toThrow('not gbk text');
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
