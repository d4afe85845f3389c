import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { normalise } from './normalise.js';
import { errorRate, wordErrors } from './word-errors.js';

describe('English', () => {
  it.each([
    ['HELLO THERE', 'Hello, there!'],
    ["I won't go, she isn't here", 'I will not go she is not here'],
    ["he's been there, they'd go", 'he has been there they would go'],
    ['It’s Mr. and Mrs. Smith', "IT'S MISTER AND MISSUS SMITH"],
    ['one hundred and twenty three thousand four hundred five', '123,405'],
    ['in nineteen eighty four', 'in 1984'],
    ['two thousand and nine', '2009'],
    ['room four oh seven', 'room 407'],
    ['the twenty-first of the nineteen sixties', 'the 21st of the 1960s'],
    ['three point one four', '3.14'],
    ['two million', '2 million'],
    ['fifty dollars, or ten per cent', '$50 or 10%'],
    ["eleven o'clock", "11 o'clock"],
    ['the grey neighbour travelled to the theatre', 'the gray neighbor traveled to the theater'],
    ['realise the colours of its defence', 'realize the colors of its defense'],
    ['um, a café [music] (laughs)', 'a cafe'],
  ])('reads "%s" as "%s"', (one, other) => {
    expect(normalise(one)).toBe(normalise(other));
  });

  it.each([
    ['four', 'for'],
    ['our', 'or'],
    ['filled', 'filed'],
    ['fifteen', 'fifty'],
    ['first', 'one'],
    ['five and six', 'five six'],
    ['3.5', '35'],
  ])('tells "%s" from "%s"', (one, other) => {
    expect(normalise(one)).not.toBe(normalise(other));
  });

  it('reads any number below a million', () => {
    const small =
      `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen
      sixteen seventeen eighteen nineteen`.split(/\s+/);
    const tens = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
    const spell = (n) => {
      if (n < 20) return small[n];
      const [unit, name] = n < 100 ? [10] : n < 1000 ? [100, 'hundred'] : [1000, 'thousand'];
      const head = name ? `${spell(Math.floor(n / unit))} ${name}` : tens[Math.floor(n / 10) - 2];
      return n % unit ? `${head}${name && n % unit < 100 ? ' and' : ''} ${spell(n % unit)}` : head;
    };
    fc.assert(fc.property(fc.nat(999_999), (n) => normalise(spell(n)) === String(n)));
  });
});

describe('other languages', () => {
  it('keeps accents and drops punctuation', () => {
    expect(normalise('¿Él llegó, señor?', 'es')).toBe('él llegó señor');
  });

  it('scores Japanese by character', () => {
    expect(wordErrors('今日は晴れ。', '今日は雨', 'ja')).toEqual({ errors: 2, words: 5 });
  });

  it('counts Traditional characters as errors only when asked to', () => {
    expect(wordErrors('[n]安全临界点', '安全臨界點。', 'zh')).toEqual({ errors: 0, words: 5 });
    expect(wordErrors('安全临界点', '安全臨界點', 'zh', { keepScript: true }).errors).toBe(2);
  });
});

describe('errors', () => {
  it('counts substitutions, deletions and insertions', () => {
    expect(wordErrors('the cat sat on the mat', 'a cat on the mat today')).toEqual({ errors: 3, words: 6 });
    expect(wordErrors('', 'thank you')).toEqual({ errors: 2, words: 0 });
  });

  it('is a distance between any two texts', () => {
    const text = fc.oneof(fc.lorem({ maxCount: 80 }), fc.string({ unit: 'grapheme' }));
    fc.assert(
      fc.property(text, text, fc.constantFrom('en', 'de', 'ja'), (one, other, language) => {
        const there = wordErrors(one, other, language);
        const back = wordErrors(other, one, language);
        expect(wordErrors(one, one, language).errors).toBe(0);
        expect(there.errors).toBe(back.errors);
        expect(there.errors).toBeGreaterThanOrEqual(Math.abs(there.words - back.words));
        expect(there.errors).toBeLessThanOrEqual(Math.max(there.words, back.words));
      }),
    );
  });

  it('weighs clips by their words', () => {
    expect(
      errorRate([
        { errors: 1, words: 1 },
        { errors: 0, words: 9 },
      ]),
    ).toBe(10);
    expect(errorRate([{ errors: 2, words: 0 }])).toBeNull();
  });
});
