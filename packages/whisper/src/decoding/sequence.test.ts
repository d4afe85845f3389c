import { Hotwords } from '@saywire/engine/toolkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Vocabulary } from '../checkpoint/vocabulary.js';
import { Sequence } from './sequence.js';

const END = 1000;
const tokens = {
  end: END,
  start: 1001,
  languages: { en: 1002, de: 1003 },
  transcribe: 1004,
  previous: 1005,
  noSpeech: 1006,
  noTimestamps: 1007,
};
const spec = { tokens, textPositions: 448 };

/** Decodes against a model that hears German and says `script`, with `rivals` a close second. It errs once misled. */
function decode(script, { seconds = 30, rivals = [], advance = 6, ...options } = {}) {
  const audioPositions = seconds * 50;
  const sequence = new Sequence(
    { audioPositions },
    { spec, languages: ['en', 'de'], task: 'transcribe', prompt: [], guessTokens: 16, ...options },
  );
  let passes = 0;
  for (; !sequence.ending; passes++) {
    const context = sequence.cache.map(([token]) => token);
    const { tokens: fed, scored } = sequence.feed;
    const rows = fed.map((token, i) => {
      context.push(token);
      const said = context.length - 1 - context.indexOf(tokens.noTimestamps);
      const next = context.includes(tokens.languages.de) ? (script[said] ?? END) : 999;
      const attention = new Float32Array(audioPositions);
      const place = Math.min(audioPositions - 3, said * advance);
      attention.fill(0.3, place, place + 3);
      const scores = {
        candidates: Int32Array.of(next, rivals[said] ?? 998),
        probabilities: Float32Array.of(0.6, 0.3),
        specialLogits: Float32Array.of(0, 0, 1, 9, 0, 0, 0),
      };
      return {
        token,
        keysValues: [token],
        attention,
        scores: () => (scored.includes(i) ? scores : undefined),
      };
    });
    sequence.accept(rows);
  }
  return {
    ids: sequence.tokens.map(({ id }) => id),
    passes,
    ending: sequence.ending,
    language: sequence.language,
  };
}

describe('a sequence', () => {
  const text = fc.array(fc.nat(9), { minLength: 1, maxLength: 40 });

  it("says the model's text whatever the draft, prompt and guess length, and in no more passes", () => {
    fc.assert(
      fc.property(
        text,
        text,
        text,
        fc.constantFrom('en', 'de'),
        fc.nat(20),
        (script, draft, prompt, language, guessTokens) => {
          const { ids, passes, ...rest } = decode(script, {
            draft: { language, tokens: draft },
            prompt,
            guessTokens,
          });
          expect([ids, rest]).toEqual([script, { ending: 'end', language: 'de' }]);
          expect(passes).toBeLessThanOrEqual(script.length + 2);
        },
      ),
    );
  });

  it('does not clip the fastest speech, and stops a model that never ends', () => {
    const script = Array.from({ length: 600 }, (_, i) => i);
    expect(decode(script.slice(0, 100), { seconds: 4 })).toMatchObject({
      ids: script.slice(0, 100),
      ending: 'end',
    });
    expect(decode(script, { seconds: 1 })).toMatchObject({ ids: script.slice(0, 46), ending: 'cap' });
    expect(decode(script, { prompt: script }).ids).toHaveLength(448 - 224 - 4);
  });

  it('stops soon in a loop', () => {
    const { ids, ending } = decode(
      Array.from({ length: 200 }, (_, i) => i % 2),
      { advance: 0 },
    );
    expect([ids.length, ending]).toEqual([10, 'loop']);
  });

  it('prefers a hotword to a close rival, but not to the end of the text', () => {
    const hotwords = new Hotwords(['b'], new Vocabulary(['Ġ', 'a', 'b', 'Ġa', 'Ġb']));
    expect(decode([3, 3], { rivals: [undefined, 4, 4], hotwords }).ids).toEqual([3, 4]);
  });
});
