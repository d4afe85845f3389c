import fc from 'fast-check';
import { expect, test } from 'vitest';
import { jsonLine, printable, printableLine } from './printable.js';

const anyText = fc.string({
  unit: fc.integer({ min: 0, max: 0xff }).map((code) => String.fromCharCode(code)),
});

test('no control character reaches the terminal, and JSON still holds the exact text', () => {
  fc.assert(
    fc.property(anyText, (text) => {
      expect(printableLine(text)).not.toMatch(/\p{Cc}/u);
      expect(jsonLine({ text })).toMatch(/^\P{Cc}*\n$/u);
      expect(JSON.parse(jsonLine({ text }))).toEqual({ text });
    }),
  );
});

test('ordinary text in any script is left alone', () => {
  const text = 'Grüße, 你好, می‌خواهم 👩‍💻\n';
  expect(printable(text)).toBe(text);
});
