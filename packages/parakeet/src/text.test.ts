import { joinPieces } from '@saywire/engine/toolkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Vocabulary } from './checkpoint/vocabulary.js';
import { extend } from './decoding/transducer.js';
import { coverSpeech } from './recognition/cover-speech.js';
import { CoveredLine } from './recognition/covered-line.js';
import { namesIn } from './recognition/prompt-names.js';
import { writtenIn } from './recognition/written-language.js';

const TOKENS = '<unk> <|pnc|> ▁е щ лка ▁το υ ▁a ▁b ▁ a b е .'.split(' ');
const vocabulary = new Vocabulary(TOKENS);
const write = (tokens) =>
  joinPieces(vocabulary.pieces(tokens.split(' ').map((token) => TOKENS.indexOf(token))));

describe('the vocabulary', () => {
  it('writes the letters that it lacks, and nothing for other special tokens', () => {
    expect(write('▁е щ <unk>')).toBe('ещё');
    expect(write('▁ <unk> лка ▁ <unk> лка . ▁ <unk> лка')).toBe('Ёлка ёлка. Ёлка');
    expect(write('▁το υ <unk>')).toBe('τους');
    expect(write('<|pnc|> ▁a <unk> b')).toBe('ab');
  });

  it('spells a word as the model would', () => {
    expect(vocabulary.encode(' ещё ab').map((id) => TOKENS[id])).toEqual(['▁е', 'щ', '<unk>', '▁a', 'b']);
  });
});

describe('a step of the decoder', () => {
  const spec = { blank: 99, durations: [0, 1, 2], mostTokensPerFrame: 3 };
  const start = { tokens: [], frame: 0, stalls: 0, memory: 'old' };
  const step = (candidates, duration = 1) => ({
    candidates: Int32Array.from(candidates),
    probabilities: Float32Array.of(0.8, 0.2),
    durations: Float32Array.from(spec.durations, (_, i) => Number(i === duration)),
    memory: 'new',
  });

  it('always moves on within a few tokens', () => {
    const choice = fc.tuple(fc.constantFrom(7, 99), fc.integer({ min: 0, max: 2 }));
    fc.assert(
      fc.property(fc.array(choice, { maxLength: 40 }), (choices) => {
        const end = choices.reduce((so, [id, duration]) => extend(so, step([id, 8], duration), spec), start);
        expect(end.frame).toBeGreaterThanOrEqual(Math.floor(choices.length / spec.mostTokensPerFrame));
      }),
    );
  });
});

it.for([
  ["The call with Priya O'Neill about iOS. I'm sure we use Grafana's API.", "Priya O'Neill iOS Grafana API"],
  ['Saywire, Kubernetes, Node.js', 'Saywire Kubernetes Node.js'],
  ['Anna Weber said so. Meeting notes follow. PostgreSQL is down', 'Anna Weber PostgreSQL'],
  ['lower case only', ''],
])('finds the names in %j', ([prompt, names]) => {
  expect(namesIn(prompt).join(' ')).toBe(names);
});

it('tells which languages a short text could be in', () => {
  const known = ['de', 'en', 'fr', 'mt'];
  expect(writtenIn('For the best', known)).toEqual(['en', 'mt']);
  expect(writtenIn('Für die besten', known)[0]).toBe('de');
  expect(writtenIn('1984', known)).toBeUndefined();
});

describe('speech with no words', () => {
  const word = (text, start, end) => ({ text, start, end, confidence: 1 });
  const words = [word('One', 0, 1), word('four.', 5, 6)];
  async function cover(speech, replies) {
    const asked = [];
    const hear = async (pcm) => (asked.push(pcm.length / 16_000), replies.shift() ?? []);
    return {
      asked,
      found: await coverSpeech(words, { pcm: new Int16Array(96_000), speech, hear, onRetry() {} }),
    };
  }

  it('is heard again by itself, until it has some', async () => {
    const { asked, found } = await cover([[0, 6]], [[], [word('two', 0, 2), word('three.', 2, 4.4)]]);
    expect(asked).toEqual([4.84, 4.5]);
    expect(found).toEqual([words[0], word('two', 1, 3), word('three', 3, 5), words[1]]);
  });

  it('is not looked for in a pause', async () => {
    const speech = [
      [0, 1.3],
      [4.6, 6],
    ];
    expect(await cover(speech, [])).toEqual({ asked: [], found: words });
  });

  it.for([
    ['Thanks.', 1, 'Done. Thanks.'],
    ['Thanks.', 0.2, 'Done.'],
    ['Um.', 1, 'Done.'],
    ['done', 1, 'Done.'],
  ])('is added after a sentence if it is sure and new: %j at %d', async ([text, confidence, expected]) => {
    const speech = [
      [0, 1],
      [1.4, 2.2],
    ];
    const hear = async () => [{ ...word(text, 0.2, 0.9), confidence }];
    const found = await coverSpeech([word('Done.', 0, 1)], {
      pcm: new Int16Array(36_000),
      speech,
      hear,
      onRetry() {},
    });
    expect(found.map((each) => each.text).join(' ')).toBe(expected);
  });

  it('is all found in a growing line whose state goes deaf, at a cost in step with its length', async () => {
    // Each second is one word, whose samples hold its number. A state hears only the first voice that it meets.
    const turns = fc.array(fc.integer({ min: 4, max: 15 }), { minLength: 1, maxLength: 6 });
    await fc.assert(
      fc.asyncProperty(turns, async (lengths) => {
        const voices = lengths.flatMap((length, voice) => Array(length).fill(voice));
        const pcm = Int16Array.from({ length: voices.length * 16_000 }, (_, i) => 1 + i / 16_000);
        const read = (audio) =>
          Array.from({ length: Math.floor(audio.length / 16_000) }, (_, i) =>
            word(`${audio[i * 16_000 + 8000]}`, i, i + 1),
          ).filter(({ text }, _, [first]) => voices[text - 1] === voices[first.text - 1]);
        let retries = 0;
        const hear = async (audio) => read(audio);
        const hearing = { keep: true, grow: (_, audio) => hear(audio), hear, onRetry: () => retries++ };
        const line = new CoveredLine(() => ({}));
        let heard;
        for (let end = 1; end <= voices.length; end++) {
          const request = { pcm: pcm.subarray(0, end * 16_000), speech: [[0, end]], quality: 'partial' };
          heard = await line.words(request, hearing);
        }
        expect(heard.map(({ text, start }) => [+text, start])).toEqual(voices.map((_, i) => [i + 1, i]));
        expect(retries).toBe(lengths.length - 1);
      }),
      { numRuns: 20 },
    );
  });
});
