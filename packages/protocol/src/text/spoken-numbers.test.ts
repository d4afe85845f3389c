import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readSpokenNumber } from './spoken-numbers.js';

const SMALL =
  `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
  seventeen eighteen nineteen`.split(/\s+/);
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const SCALES = Object.entries({ trillion: 1e12, billion: 1e9, million: 1e6, thousand: 1e3, hundred: 100 });
const HAN_SCALES = Object.entries({ 亿: 1e8, 万: 1e4, 千: 1e3, 百: 100, 十: 10 });
const IRREGULAR = {
  one: 'first',
  two: 'second',
  three: 'third',
  five: 'fifth',
  eight: 'eighth',
  nine: 'ninth',
  twelve: 'twelfth',
};

function inEnglish(value, style) {
  if (value < 20) return SMALL[value];
  if (value < 100)
    return TENS[Math.floor(value / 10) - 2] + (value % 10 ? style.joint + SMALL[value % 10] : '');
  const [name, scale] = SCALES.find(([, size]) => size <= value);
  const rest = value % scale;
  const tail = rest ? `${rest < 100 ? style.and : ' '}${inEnglish(rest, style)}` : '';
  return `${inEnglish(Math.floor(value / scale), style)} ${name}${tail}`;
}

function inChinese(value) {
  if (value < 10) return '零一二三四五六七八九'[value];
  const [name, scale] = HAN_SCALES.find(([, size]) => size <= value);
  const rest = value % scale;
  const tail = rest ? (rest < scale / 10 ? '零' : '') + inChinese(rest) : '';
  return inChinese(Math.floor(value / scale)) + name + tail;
}

/** Half of the digits are zeros, since the gaps are where a reader goes wrong. */
const values = fc
  .array(fc.oneof(fc.constant(0), fc.nat(9)), { minLength: 1, maxLength: 15, size: 'max' })
  .map((digits) => Number(digits.join('')));
const styles = fc.record({ joint: fc.constantFrom(' ', '-'), and: fc.constantFrom(' ', ' and ') });
const OFTEN = { numRuns: 2000 };

function expectRead(words, value, isOrdinal = false) {
  expect(readSpokenNumber(['about', ...words, 'and', 'more'], 1)).toEqual({
    value,
    end: words.length + 1,
    isOrdinal,
  });
}

test('a number spelled in English is read back, and no word more', () => {
  fc.assert(
    fc.property(values, styles, (value, style) => expectRead(inEnglish(value, style).split(' '), value)),
    OFTEN,
  );
});

test('so is an ordinal', () => {
  const ordinal = (word) => IRREGULAR[word] ?? `${word.replace(/y$/, 'ie')}th`;
  fc.assert(
    fc.property(
      values.filter((value) => value % 100 > 0),
      styles,
      (value, style) => expectRead(inEnglish(value, style).replace(/\w+$/, ordinal).split(' '), value, true),
    ),
    OFTEN,
  );
});

test('so is a number in Chinese', () => {
  fc.assert(
    fc.property(values, (value) => expectRead([...inChinese(value)], value)),
    OFTEN,
  );
});

test.each([
  ['twenty twenty', 20, 1],
  ['five five five', 5, 1],
  ['a hundred and one', 101, 4],
  ['fifteen hundred', 1500, 2],
  ['two hundred and three hundred', 200, 2],
  ['two thousand and three thousand', 2000, 2],
  ['十 五', 15, 2],
  ['两 百 五', 250, 3],
  ['三 四', 3, 1],
])('%j begins with %d', (text, value, end) =>
  expect(readSpokenNumber(text.split(' '))).toMatchObject({ value, end }),
);

test.each(['a', 'and one', 'hundred', 'one-off', 'constructor', ''])('%j begins with no number', (text) =>
  expect(readSpokenNumber(text.split(' '))).toBeUndefined(),
);
