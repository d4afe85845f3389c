import { samplePcm } from '@saywire/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { concat, silence } from '../../test/harness.js';
import { requestFor, scriptedEngine, scriptedSpeech } from '../../test/scripted-speech.js';
import { guessedWords, sew, spacedText } from './seams.js';
import { withEvenLevel } from './with-even-level.js';
import { withPassages } from './with-passages.js';
import { withShortPauses } from './with-short-pauses.js';

const pauses = (maxLength) =>
  fc.array(
    fc.oneof(
      { weight: 8, arbitrary: fc.constant(0) },
      fc.integer({ min: 2, max: 12 }),
      fc.integer({ min: 16, max: 90 }),
    ),
    {
      minLength: 1,
      maxLength,
      size: 'max',
    },
  );
const bytes = (pcm) => Buffer.from(pcm.buffer, pcm.byteOffset, pcm.byteLength);
const timesOf = (words) =>
  words.flatMap(({ start, end }) => [start, end].map((time) => Math.round(time * 1000)));
const noise = (seconds, peak, seed = 1) =>
  silence(seconds).map(() => ((seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647 - 0.5) * 2 * peak);

/** Real speech, something else in which the detector heard none, and the speech again. */
async function around(middle) {
  const speech = await samplePcm();
  const [first, second] = [speech.length / 16_000, (speech.length + middle.length) / 16_000];
  const pcm = concat(speech, middle, speech);
  return {
    pcm,
    speech: [
      [0, first],
      [second, pcm.length / 16_000],
    ],
  };
}

/** What an engine gets of a request through a wrapper. */
async function passedOn(wrap, request) {
  const requests = [];
  await wrap({ recognize: async (passed) => (requests.push(passed), { text: '' }) }).recognize(request);
  return requests[0];
}

describe('short pauses', () => {
  it("leave no false full stop, and give the words their times on the recording's clock", async () => {
    await fc.assert(
      fc.asyncProperty(pauses(20), async (script) => {
        const spoken = scriptedSpeech(script);
        const { text, words } = await withShortPauses(scriptedEngine()).recognize(requestFor(spoken));
        expect(text).toBe(spoken.text);
        expect(timesOf(words)).toEqual(timesOf(spoken.words));
      }),
      { numRuns: 30 },
    );
  });

  it('and an even level give a growing line the same first samples under one key, whatever its pauses hold', async () => {
    const sample = await samplePcm();
    const part = fc.record({
      isSpeech: fc.boolean(),
      frames: fc.integer({ min: 2, max: 50 }),
      gain: fc.constantFrom(0, 0.01, 0.05, 1),
    });
    await fc.assert(
      fc.asyncProperty(fc.array(part, { minLength: 4, maxLength: 10 }), async (parts) => {
        const line = { pcm: new Int16Array(), speech: [] };
        const ends = [];
        for (const { isSpeech, frames, gain } of parts) {
          const from = line.pcm.length;
          line.pcm = concat(
            line.pcm,
            sample.slice(8000, 8000 + frames * 512).map((value) => value * gain),
          );
          if (!isSpeech) continue;
          line.speech.push([from / 16_000, line.pcm.length / 16_000]);
          ends.push(from + 512, line.pcm.length, line.pcm.length + 1024);
          line.pcm = concat(line.pcm, noise(0.064, 5));
        }
        const latest = new Map();
        for (const end of ends) {
          const { pcm, lineKey } = await passedOn(
            (engine) => withShortPauses(withEvenLevel(engine)),
            requestFor(line, end),
          );
          const earlier = latest.get(lineKey) ?? new Int16Array();
          expect(bytes(pcm.subarray(0, earlier.length)).equals(bytes(earlier))).toBe(true);
          latest.set(lineKey, pcm);
        }
      }),
      { numRuns: 30 },
    );
  });

  it('keep soft speech that the detector missed, and drop a breath', async () => {
    const soft = (await samplePcm()).slice(8000, 24_000).map((value) => value / 50);
    const keptSeconds = async (sound) => {
      const { speech } = await passedOn(
        withShortPauses,
        await around(concat(noise(1, 5), sound, noise(1, 5))),
      );
      return speech[1][0] - speech[0][1];
    };
    expect(await keptSeconds(soft)).toBeGreaterThan(1);
    expect(await keptSeconds(noise(0.5, 300))).toBeLessThan(0.15);
  });
});

it('turns up speech that is far quieter than the rest, and nothing else', async () => {
  const peakOf = (pcm) => pcm.reduce((peak, value) => Math.max(peak, Math.abs(value)));
  const loud = await samplePcm();
  const gainOf = async (divisor) => {
    const quiet = loud.map((value) => value / divisor);
    const { pcm, speech } = await around(quiet);
    const request = { pcm, speech: [speech[0], [speech[0][1], speech[1][0]], speech[1]] };
    const passed = (await passedOn(withEvenLevel, request)).pcm;
    expect(bytes(passed.subarray(-loud.length)).equals(bytes(loud))).toBe(true);
    return peakOf(passed.subarray(loud.length, -loud.length)) / peakOf(quiet);
  };
  expect(await gainOf(5)).toBe(1);
  expect(await gainOf(50)).toBeCloseTo(8, 0);
});

describe('passages', () => {
  const wrap = (engine) => withShortPauses(withPassages(engine));

  it.each([true, false])('lose, double and break nothing (word times: %s)', async (wordTimes) => {
    await fc.assert(
      fc.asyncProperty(pauses(200), async (script) => {
        const [spoken, engine] = [scriptedSpeech(script), scriptedEngine({ wordTimes })];
        const { text, words } = await wrap(engine).recognize({ ...requestFor(spoken), wholeTake: true });
        expect(text).toBe(spoken.text);
        expect(words && timesOf(words)).toEqual(wordTimes ? timesOf(spoken.words) : undefined);
        expect(Math.max(...engine.requests.map(({ pcm }) => pcm.length))).toBeLessThan(25 * 16_000);
      }),
      { numRuns: 15, examples: [[Array(200).fill(0)], [Array(194).fill(0)]] },
    );
  });

  it('are each heard once as a line grows, by any worker, and leave a final only the last', async () => {
    const spoken = scriptedSpeech(Array.from({ length: 120 }, (_, index) => (index % 5 ? 0 : 8)));
    const heard = [];
    let draft;
    for (let samples = 8000; samples < spoken.pcm.length; samples += 8000) {
      const [request, forFinal, forPartial] = [
        { ...requestFor(spoken, samples), wholeTake: true, draft },
        scriptedEngine(),
        scriptedEngine(),
      ];
      await withPassages(forFinal).recognize(request);
      expect(forFinal.requests).toHaveLength(1);
      expect(forFinal.requests[0].pcm.length).toBeLessThan(13 * 16_000);
      ({ draft } = await withPassages(forPartial).recognize({ ...request, quality: 'partial' }));
      heard.push(
        ...forPartial.requests.filter(({ quality }) => quality === 'final').map(({ lineKey }) => lineKey),
      );
    }
    expect(heard).toEqual([...new Set(heard)]);
    expect(heard).toHaveLength(4);
    const { text } = await withPassages(scriptedEngine()).recognize({
      ...requestFor(spoken),
      wholeTake: true,
      draft,
    });
    expect(text).toBe(spoken.text);
  });

  it('are not used for an ordinary line, or by a model that hears long ones itself', async () => {
    const [spoken, engine, patient] = [
      scriptedSpeech(Array(50).fill(4)),
      scriptedEngine(),
      scriptedEngine({ maxSeconds: 300 }),
    ];
    await withPassages(engine).recognize(requestFor(spoken));
    expect(engine.requests).toHaveLength(1);
    expect(withPassages(patient)).toBe(patient);
  });

  it('end at five minutes', async () => {
    const tooLong = withPassages(scriptedEngine()).recognize({ pcm: silence(301) });
    await expect(tooLong).rejects.toMatchObject({ code: 'limit_exceeded' });
  });
});

it.each([
  ['we went to see the old.', 'See the old bridge.', 'we went to see the old bridge.'],
  ['so we asked Anna about.', 'Anna, about it.', 'so we asked Anna, about it.'],
  ['and it was late. Then we.', 'then we left.', 'and it was late. Then we left.'],
  ['as we all knew that it.', 'At it was so.', 'as we all knew that it was so.'],
  ['it is over here by that.', 'Beside them.', 'it is over here beside them.'],
  ['我们今天下午去看电影。', '看电影然后吃饭。', '我们今天下午去看电影然后吃饭。'],
])('sews "%s" to "%s"', (earlier, later, expected) => {
  const cut = earlier.startsWith('we') ? 2.3 : 3;
  expect(spacedText(sew(guessedWords(earlier, 0, 4.7), guessedWords(later, cut, 6), cut))).toBe(expected);
});
