import { setImmediate as tick } from 'node:timers/promises';
import { LinePromiseChecker, SaywireError } from '@saywire/protocol';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { manualWorkers } from '../../test/manual-workers.js';
import { readScript, scriptedSpeech } from '../../test/scripted-speech.js';
import { withShortPauses } from '../engines/with-short-pauses.js';
import { Metrics } from '../metrics/metrics.js';
import { FileSpeakers } from '../speakers/file-speakers.js';
import { LiveSpeakers } from '../speakers/live-speakers.js';
import { LineStream } from './line-stream.js';

const FRAME = 512;
const speech = (frames) => new Uint8Array(frames * FRAME * 2).fill(1);
const pause = (frames) => new Uint8Array(frames * FRAME * 2);

/** A stream whose detector hears any sample but zero as speech, and whose workers answer when told to. */
function rig(options = {}, otherServices = {}) {
  const { scheduler, calls } = manualWorkers(2);
  const checker = new LinePromiseChecker();
  const [messages, waiting] = [[], new Set()];
  const services = {
    voice: { enqueue: (source) => waiting.add(source) },
    tasks: scheduler,
    metrics: new Metrics(),
    maxRequestSeconds: 300,
    maxPendingLines: 8,
    ...otherServices,
  };
  const send = (message) => (checker.accept(message), messages.push(message));
  const onEnd = vi.fn();
  const stream = new LineStream(options, services, { send, onRoom() {}, onEnd });

  /** Takes one request, and gives a function that delivers its scores. */
  function startScoring() {
    const [source] = waiting;
    waiting.clear();
    const pcm = source?.take()?.pcm;
    if (!pcm) return undefined;
    const probabilities = Float32Array.from({ length: pcm.length / FRAME }, (_, i) =>
      pcm[i * FRAME] ? 1 : 0,
    );
    const state = { recurrent: new Float32Array(), context: new Int16Array(), peak: 0 };
    return () => source.deliver({ probabilities, energies: probabilities, state });
  }
  async function feed(...chunks) {
    for (const chunk of chunks) {
      stream.write(chunk);
      for (let deliver; (deliver = startScoring());) deliver();
      await tick();
    }
  }
  const kinds = () => calls.map(({ control }) => (control.cancelled ? 'cancelled' : control.priority));
  return { stream, calls, kinds, messages, lines: checker.completed, feed, startScoring, waiting, onEnd };
}

describe('early finals', () => {
  it('answers a release at once from the result prepared in the pause', async () => {
    const { stream, calls, kinds, messages, feed } = rig({ partials: false });
    await feed(speech(40), pause(5));
    expect(kinds()).toEqual(['early-final']);
    await calls[0].answer('hello');
    await feed(pause(3), new Uint8Array(100));
    stream.stop();
    expect(messages.at(-1)).toMatchObject({ type: 'done', text: 'hello' });
    expect(calls).toHaveLength(1);
  });

  it('promotes one that is still running when the pause ends the line', async () => {
    const { calls, kinds, lines, feed } = rig({ partials: false });
    await feed(speech(40), pause(5), pause(25));
    expect(kinds()).toEqual(['final']);
    await calls[0].answer('hello');
    expect(lines).toMatchObject([{ text: 'hello' }]);
  });

  it('cancels one when speech resumes, and never shows its text', async () => {
    const { stream, calls, kinds, lines, feed } = rig({ partials: false });
    await feed(speech(40), pause(5), speech(10));
    stream.stop();
    await calls[0].answer('half');
    expect(kinds()).toEqual(['cancelled', 'final']);
    await calls[1].answer('whole');
    expect(lines).toMatchObject([{ text: 'whole' }]);
  });

  it('keeps one running as the partial that was due anyway', async () => {
    const { calls, kinds, messages, feed } = rig();
    await feed(speech(10), pause(5), speech(10));
    expect(kinds()).toEqual(['partial']);
    await calls[0].answer('so');
    expect(messages.at(-1)).toMatchObject({ type: 'line.updated', line: { text: 'so' } });
  });

  it('falls back on a plain final when one fails', async () => {
    const { calls, lines, feed } = rig({ partials: false });
    await feed(speech(40), pause(5));
    await calls[0].fail(new SaywireError('recognition_failed', 'No good.'));
    await feed(pause(1), pause(25));
    await calls[1].answer('hello');
    expect(lines).toMatchObject([{ text: 'hello' }]);
  });
});

describe('partials', () => {
  it('come after half a second of speech, then by the interval, each with the last draft', async () => {
    const { calls, feed } = rig({ partialIntervalMs: 1000 });
    for (let frame = 0; frame < 80; frame++) {
      await feed(speech(1));
      if (calls.at(-1)?.pending) await calls.at(-1).answer(`take ${calls.length}`);
    }
    expect(calls.map(({ request }) => request.pcm.length / FRAME)).toEqual([15, 46, 77]);
    expect(calls.map(({ request }) => request.draft?.tokens[0])).toEqual([undefined, 'take 1', 'take 2']);
  });

  it('are thinned while one is pending, and cancelled by the final', async () => {
    const { stream, kinds, feed } = rig();
    await feed(...Array(10).fill(speech(20)));
    stream.flush();
    await tick();
    expect(kinds()).toEqual(['cancelled', 'final']);
  });
});

/** A queue whose tasks are answered by `recognize`, each on the next turn of the event loop. */
function answeringQueue(recognize) {
  const requests = [];
  const submit = (spec) => {
    const task = { state: 'running', update() {}, cancel: () => (task.state = 'ended') };
    void tick().then(async () => {
      if (task.state === 'ended') return;
      requests.push(spec.request());
      const recognition = await recognize(requests.at(-1));
      if (task.state !== 'ended') spec.onResult(recognition);
    });
    return task;
  };
  return { requests, submit };
}

/** Sends scripted speech in one burst, and gives what came of it. */
async function dictate(spoken, options, { read = readScript, ...services } = {}) {
  const tasks = answeringQueue(withShortPauses({ recognize: async (request) => read(request) }).recognize);
  const { stream, messages, lines, feed } = rig(options, { tasks, ...services });
  stream.write(new Uint8Array(spoken.pcm.buffer));
  stream.stop();
  while (messages.at(-1)?.type !== 'done') await feed(new Uint8Array());
  return { lines, messages, text: messages.at(-1).text, requests: tasks.requests };
}

describe('a whole take', () => {
  const heardTexts = (messages) =>
    messages.filter(({ type }) => type === 'heard').map(({ line }) => line.text);

  it('stays open through a pause, repeats what it has heard, and is released from its early final', async () => {
    const { stream, calls, messages, lines, feed } = rig({ wholeTake: true, partials: false });
    await feed(speech(40), pause(5));
    await calls[0].answer('hello');
    expect(heardTexts(messages)).toEqual([]);
    await feed(pause(30), pause(70), pause(70));
    expect([heardTexts(messages), lines]).toEqual([['hello', 'hello', 'hello'], []]);
    stream.stop();
    expect(lines).toMatchObject([{ text: 'hello' }]);
    expect(calls).toHaveLength(1);
  });

  it('sees a checkpoint through when the speaker goes on, but does not make a release wait for it', async () => {
    const { stream, calls, kinds, messages, lines, feed } = rig({ wholeTake: true, partials: false });
    await feed(speech(40), pause(30), speech(10));
    await calls[0].answer('first');
    expect(heardTexts(messages)).toEqual(['first']);
    await feed(pause(30), speech(10));
    stream.stop();
    await tick();
    expect(kinds()).toEqual(['early-final', 'cancelled', 'final']);
    await calls[2].answer('all of it');
    expect(lines).toMatchObject([{ text: 'all of it', start: 0 }]);
  });

  it('reports its progress while it catches up', async () => {
    const spoken = scriptedSpeech(Array.from({ length: 100 }, (_, index) => (index % 10 === 9 ? 50 : 0)));
    const { lines, messages } = await dictate(spoken, { wholeTake: true });
    expect(lines.map(({ text }) => text)).toEqual([spoken.text]);
    expect(new Set(heardTexts(messages)).size).toBeGreaterThan(5);
  });
});

describe('a file', () => {
  const FILE = { priority: 'file' };
  const bounds = (lines) => lines.map(({ start, duration }) => [start, duration]);

  it('has the lines that it would have one by one, with full stops only where the words put them', async () => {
    const pauses = fc.oneof({ weight: 6, arbitrary: fc.constant(0) }, fc.constantFrom(6, 9, 30, 40, 100));
    const scripts = fc.array(pauses, { minLength: 1, maxLength: 120, size: 'max' });
    await fc.assert(
      fc.asyncProperty(scripts, fc.boolean(), async (script, keepsState) => {
        const spoken = scriptedSpeech(script);
        const { lines, text } = await dictate(spoken, { ...FILE, words: true }, { keepsState });
        const apart = await dictate(spoken, { ...FILE, words: true }, { wordTimes: false });
        expect(text).toBe(spoken.text);
        expect(bounds(lines)).toEqual(bounds(apart.lines));
        expect(lines.map(({ words }) => words.length)).toEqual(apart.lines.map(({ words }) => words.length));
      }),
      { numRuns: 10 },
    );
  });

  it('gives words only when asked, and hears a short recording in one request', async () => {
    const { lines, requests } = await dictate(scriptedSpeech([0, 0, 60, 0]), FILE);
    expect(lines.map(({ text, words }) => [text, words])).toEqual([
      ['Word1 word2', undefined],
      ['word3 word4.', undefined],
    ]);
    expect(requests).toHaveLength(1);
  });

  it('hears the lines apart when the model skips one of them', async () => {
    const read = (request) =>
      readScript(
        request.pcm[0] === 1 ? { ...request, pcm: request.pcm.map((n) => (n > 2 ? 0 : n)) } : request,
      );
    expect((await dictate(scriptedSpeech([0, 0, 60, 0]), FILE, { read })).text).toBe(
      'Word1 word2. Word3 word4.',
    );
  });
});

it.each([{ wholeTake: true }, { priority: 'file' }])(
  'does not hear across a change of language (%j)',
  async (options) => {
    const spoken = scriptedSpeech(
      Array.from({ length: 30 }, (_, index) => (index === 10 || index === 20 ? 50 : 0)),
    );
    const languageTasks = answeringQueue(({ pcm }) => ({
      language: pcm[0] > 20 ? 'de' : 'en',
      confidence: 1,
    }));
    const { lines } = await dictate(spoken, options, { languageTasks });
    expect(lines.at(-2).text).toMatch(/word20\.$/);
    expect(lines.at(-1).text).toMatch(/^Word21/);
    expect(lines).toHaveLength(options.wholeTake ? 2 : 3);
  },
);

it("treats only a fast sender's first lines as urgent, and completes them in order", async () => {
  const { calls, kinds, lines, feed } = rig();
  await feed(
    Buffer.concat(
      Array(4)
        .fill([speech(10), pause(30)])
        .flat(),
    ),
  );
  expect(kinds()).toEqual(['final', 'final', 'file', 'file']);
  await calls[3].answer('d');
  await calls[0].answer('a');
  expect(kinds()[2]).toBe('final');
  await calls[2].answer('c');
  await calls[1].answer('b');
  expect(lines.map(({ id, text }) => id + text)).toEqual(['1a', '2b', '3c', '4d']);
});

it('holds no more audio, and sends no longer requests, after an hour than after a minute', async () => {
  const { stream, calls, feed } = rig({ partials: false });
  const peaks = [];
  for (let minute = 0; minute < 60; minute++) {
    let peak = 0;
    for (let turn = 0; turn < 6; turn++) {
      await feed(speech(100), speech(100), pause(110));
      const call = calls.pop();
      await call.answer('words');
      peak = Math.max(peak, stream.track.audio.capacity + call.request.pcm.length);
    }
    peaks.push(peak);
  }
  expect(Math.max(...peaks)).toBeLessThan(peaks[0] * 1.5);
  expect(stream.outbox).toHaveLength(0);
});

it.each([{}, { wholeTake: true }, { priority: 'file' }])(
  'gives the same lines for any message sizes, and any timing of the detector and the workers (%j)',
  async (options) => {
    const takes = fc.array(
      fc.array(fc.tuple(fc.boolean(), fc.integer({ min: 1, max: 40_000 })), { maxLength: 8 }),
      { maxLength: 3 },
    );
    async function run(script, choices) {
      const { stream, calls, messages, lines, startScoring } = rig(options);
      let [step, deliver] = [0, undefined];
      const choose = () => choices[step++ % choices.length];
      async function progress(choice) {
        if (choice & 1) deliver ??= startScoring();
        if (choice & 2) deliver = void deliver?.();
        await Promise.resolve();
        const pending = calls.filter((call) => call.pending);
        const call = choice & 4 && pending[choice % pending.length];
        if (call)
          await call.answer(`${call.request.quality}:${call.request.pcm.length}:${call.request.speech}`);
      }
      for (const runs of script) {
        const bytes = Buffer.concat(
          runs.map(([spoken, samples]) => Buffer.alloc(samples * 2, spoken ? 1 : 0)),
        );
        for (let at = 0; at < bytes.length;) {
          stream.write(bytes.subarray(at, (at += 501 + choose())));
          await progress(choose());
        }
        stream.flush();
      }
      stream.stop();
      for (let rounds = 0; messages.at(-1)?.type !== 'done'; rounds++) {
        expect(rounds).toBeLessThan(1000);
        await progress(7);
      }
      return [lines, messages.filter(({ type }) => type === 'flushed')];
    }
    await fc.assert(
      fc.asyncProperty(takes, fc.array(fc.nat(9000), { minLength: 1 }), async (script, choices) => {
        expect(await run(script, choices)).toEqual(await run(script, [1 << 20]));
      }),
      { numRuns: options.wholeTake || options.priority ? 30 : 100 },
    );
  },
);

describe('an unexpected throw', () => {
  const fault = () => {
    throw new TypeError('A fault.');
  };
  const info = { model: 'm', dimensions: 2, windowSamples: 16 * FRAME, frameSamples: FRAME, frameOffset: 0 };
  const poolThat = (run) => ({ started: Promise.resolve(info), maxChildren: 1, run });

  function expectOneFailure({ messages, onEnd }) {
    expect(messages.filter(({ type }) => type === 'error')).toEqual([messages.at(-1)]);
    expect(onEnd.mock.calls).toMatchObject([[{ code: 'internal' }]]);
  }

  it("ends the stream when it comes while a file's lines are joined, and frees the workers", async () => {
    const { scheduler, calls } = manualWorkers(2);
    const faultyResult = (recognition) => Object.defineProperty(recognition, 'confidence', { get: fault });
    const tasks = {
      submit: (spec) =>
        scheduler.submit({ ...spec, onResult: (result) => spec.onResult(faultyResult(result)) }),
    };
    const rigged = rig({ priority: 'file' }, { tasks });
    await rigged.feed(speech(40), pause(250), speech(40), pause(250));
    await calls[0].answer('');
    expectOneFailure(rigged);
    expect(calls.map(({ control }) => control.cancelled)).toEqual([false, true]);
  });

  it.each([
    ['live', LiveSpeakers],
    ['file', FileSpeakers],
  ])('ends a %s stream when it comes after the speaker models have answered', async (priority, Speakers) => {
    let hasAnswered = false;
    const pool = poolThat(async () => {
      hasAnswered = true;
      return Float32Array.of(1, 0);
    });
    const speakers = (host) =>
      new Speakers(pool, {}, { ...host, onChange: () => (hasAnswered ? fault() : host.onChange()) });
    const rigged = rig({ priority }, { speakers });
    await rigged.feed(speech(60), speech(60));
    expectOneFailure(rigged);
  });

  it.each([
    ['live', LiveSpeakers],
    ['file', FileSpeakers],
  ])(
    'costs a %s stream only its labels when it comes from the speaker models',
    async (priority, Speakers) => {
      const pool = poolThat(async () => fault());
      const { stream, calls, messages, feed } = rig(
        { priority, partials: false },
        { speakers: (host) => new Speakers(pool, {}, host) },
      );
      await feed(speech(60), speech(60));
      stream.stop();
      await tick();
      await calls.at(-1).answer('hello');
      expect(messages.at(-1)).toMatchObject({ type: 'done', text: 'hello' });
    },
  );
});
