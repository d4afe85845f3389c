import { setImmediate as tick } from 'node:timers/promises';
import { SaywireError } from '@saywire/protocol';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FallbackQueue } from './fallback-queue.js';

/** Words one after another from `start`, each half a second long. */
const timed = (text, confidence, start = 0) =>
  text
    .split(' ')
    .map((word, i) => ({ text: word, start: start + i / 2, end: start + (i + 1) / 2, confidence }));
const parakeet = (text, language, confidence = 0.95, words = timed(text, confidence)) =>
  text ? { text, language, writtenIn: [language], confidence, words } : { text, words: [] };
const whisper = (text, language, confidence = 0.8) => ({
  text,
  language,
  confidence,
  words: text ? timed(text, 0.8) : [],
});
const SENTENCE = 'This is a plain English sentence.';

function rig() {
  const held = new Set();
  const queueOf = (model) => ({
    submit: (spec) => {
      const task = {
        ...spec,
        model,
        update: (change) => Object.assign(task, change),
        cancel: () => held.delete(task),
      };
      held.add(task);
      return task;
    },
  });
  const queue = new FallbackQueue({ parakeet: queueOf('parakeet'), whisper: queueOf('whisper') }, [
    'en',
    'de',
  ]);
  const asked = [];
  async function answer(reply, task = [...held][0]) {
    held.delete(task);
    const { languageOnly, pcm, words } = task.request();
    asked.push(languageOnly ? 'language' : `${task.model} ${pcm.length / 16_000}`);
    if (reply instanceof Error) task.onError(reply);
    else
      task.onResult({
        ...reply,
        ...(!words && { words: undefined }),
        stats: { stageMs: {}, retries: [], batchSize: 1 },
      });
    await tick();
  }
  function submit(
    { seconds = 3, speech = [[0, seconds]], quality = 'final', ...more } = {},
    lineKey = 'line',
  ) {
    const outcomes = [];
    const task = queue.submit({
      priority: quality,
      streamId: 'stream',
      lineKey,
      request: () => ({ pcm: new Int16Array(seconds * 16_000), speech, quality, lineKey, ...more }),
      onResult: (result) => outcomes.push(result),
      onError: (error) => outcomes.push(error),
    });
    return { task, outcomes };
  }
  async function hear(request, replies, lineKey?) {
    const { outcomes } = submit(request, lineKey);
    for (const reply of replies) await answer(reply);
    expect([held.size, outcomes.length]).toEqual([0, 1]);
    return { ...outcomes[0], asked: asked.splice(0).join(', ') };
  }
  return { held, answer, submit, hear };
}

describe('a final', () => {
  const short = { seconds: 1 };
  const failure = new SaywireError('recognition_failed', 'It failed.');
  const german = parakeet('Das ist ein ganz deutscher Satz.', 'de');
  const guess = parakeet('Hang war down team he bought.', 'en', 0.3);

  it.for([
    ['plain English', {}, [parakeet(SENTENCE, 'en')], [SENTENCE, 'en', 'parakeet 3']],
    [
      'another of its languages',
      {},
      [german, whisper('', 'de')],
      [german.text, 'de', 'parakeet 3, language'],
    ],
    [
      'a language that it lacks',
      {},
      [guess, whisper('你好', 'zh', 0.2)],
      ['你好', 'zh', 'parakeet 3, whisper 3'],
    ],
    [
      'one that it mistakes for its own',
      {},
      [german, whisper('', 'lb', 0.9), whisper('Moien', 'lb')],
      ['Moien', 'lb'],
    ],
    ['no words', {}, [parakeet(''), whisper('Hello.', 'en')], ['Hello.', 'en', 'parakeet 3, whisper 3']],
    ['a noise', short, [parakeet('Shoot.', 'en', 0.3), whisper('', 'en')], ['']],
    [
      'a word whose language Whisper guesses at',
      short,
      [parakeet('Seven.', 'en'), whisper('', 'ko', 0.3)],
      ['Seven.', 'en'],
    ],
    [
      'a given language',
      { ...short, language: 'de' },
      [parakeet('For the best', 'en'), whisper('Für die besten', 'de')],
      ['Für die besten', 'de'],
    ],
    [
      'given languages',
      { ...short, languages: ['de', 'zh'] },
      [parakeet('For the best', 'en'), whisper('', 'de'), whisper('Für', 'de')],
      ['Für', 'de'],
    ],
    [
      'a short take in the wrong language',
      short,
      [parakeet('For the best', 'en'), whisper('', 'de', 0.9), whisper('Für', 'de')],
      ['Für', 'de'],
    ],
    ['a failure of Parakeet', {}, [failure, whisper('Hello.', 'en')], ['Hello.', 'en']],
    ['a failure of Whisper', {}, [german, failure], [german.text, 'de']],
  ])('gets its text for %s', async ([, request, replies, expected]) => {
    const { text, language, asked, words } = await rig().hear(request, replies);
    expect([text, language, asked].slice(0, expected.length)).toEqual(expected);
    expect(words).toBeUndefined();
  });

  it('has Whisper hear only the speech that Parakeet left out', async () => {
    const replies = [parakeet(SENTENCE, 'en'), whisper('And more.', 'en')];
    expect(await rig().hear({ seconds: 5, words: true }, replies)).toMatchObject({
      text: `${SENTENCE} And more.`,
      asked: 'parakeet 5, whisper 2',
      words: [...timed(SENTENCE, 0.95), ...timed('And more.', 0.8, 3)],
    });
  });

  it('has Whisper hear a phrase in a language that Parakeet lacks', async () => {
    const words = [...timed(SENTENCE, 0.99), ...timed('Hang war down.', 0.3, 4)];
    const speech = [
      [0, 3],
      [4, 5.5],
    ];
    const replies = [
      parakeet(`${SENTENCE} Hang war down.`, 'en', 0.67, words),
      whisper('', 'en'),
      whisper('你好', 'zh'),
    ];
    expect((await rig().hear({ seconds: 5.5, speech }, replies)).text).toBe(`${SENTENCE} 你好`);
  });
});

it('tells the language during the partials, and starts each line with the model of the last', async () => {
  const { hear } = rig();
  await hear({ quality: 'partial' }, [parakeet(''), whisper('', 'zh')]);
  expect((await hear({}, [whisper('你好', 'zh')])).asked).toBe('whisper 3');
  const next = await hear({}, [whisper('This is plain.', 'en'), parakeet(SENTENCE, 'en')], 'next');
  expect(next).toMatchObject({ text: SENTENCE, asked: 'whisper 3, parakeet 3' });
});

it('ends a task once, at its present priority, and leaves no work behind when it is cancelled', async () => {
  const reply = fc.constantFrom(
    parakeet(''),
    parakeet(SENTENCE, 'en'),
    parakeet('Ja', 'de', 0.4),
    whisper('你好', 'zh'),
    new SaywireError('recognition_failed', 'It failed.'),
  );
  await fc.assert(
    fc.asyncProperty(fc.infiniteStream(reply), fc.nat(8), async (replies, cancelAt) => {
      const { held, answer, submit } = rig();
      const { task, outcomes } = submit({ seconds: 9 });
      task.update({ priority: 'file' });
      let steps = 0;
      for (; held.size > 0 && steps < cancelAt; steps++) {
        expect([...held].map(({ priority }) => priority)).toEqual(['file']);
        await answer(replies.next().value);
      }
      const wasCutShort = held.size > 0;
      task.cancel();
      await tick();
      expect([held.size, outcomes.length]).toEqual([0, wasCutShort ? 0 : 1]);
    }),
  );
});
