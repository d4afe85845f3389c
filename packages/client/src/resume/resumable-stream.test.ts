import { checkLinePromises, clientMessageSchema, LIMITS } from '@saywire/protocol';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fakeRecogniser, speech } from '../../test/fake-recogniser.js';
import { ResumableStream } from './resumable-stream.js';

const bytesOf = (pcm) => new Uint8Array(pcm.buffer);
const run = fc.tuple(fc.constantFrom(0, 0, 7, 300, -2), fc.integer({ min: 1, max: 300 }));
const step = (deaf) =>
  fc.oneof(
    { weight: 4, arbitrary: fc.record({ write: fc.array(run, { maxLength: 3 }), cutAt: fc.nat(999) }) },
    { weight: 1, arbitrary: fc.constant({ flush: true }) },
    { weight: 5, arbitrary: fc.record({ up: fc.nat(6), down: fc.nat(6) }) },
    { weight: 2, arbitrary: fc.record({ reconnect: fc.record({ deaf }) }) },
  );
const script = (deaf = fc.constant(false)) => fc.array(step(deaf), { maxLength: 40, size: 'max' });

/** Plays steps over a network that delivers only when told, and loses what is in flight at a break. */
function play(steps, stopAt = Infinity, options = {}) {
  const stream = new ResumableStream(options);
  const seen = [];
  let up, down, server;
  const connect = (hearing) => {
    [up, down] = [[], []];
    server = fakeRecogniser((message) => down.push(message), hearing);
    stream.connect();
  };
  const deliver = (upCount, downCount) => {
    up.push(...stream.takeFrames());
    for (const frame of up.splice(0, upCount)) {
      server(frame instanceof Uint8Array ? frame : clientMessageSchema.parse(frame));
    }
    for (const message of down.splice(0, downCount)) seen.push(...stream.receive(message));
  };
  connect();
  for (const [index, step] of steps.entries()) {
    if (seen.at(-1)?.type === 'done') break;
    if (index >= stopAt) stream.stop();
    else if (step.flush) stream.flush();
    else if (step.write) {
      const bytes = bytesOf(speech(...step.write));
      stream.write(bytes.subarray(0, step.cutAt));
      stream.write(bytes.subarray(step.cutAt));
    }
    if (step.reconnect) connect(step.reconnect);
    deliver(step.up ?? 0, step.down ?? 0);
  }
  stream.stop();
  deliver(Infinity, Infinity);
  return { seen, transcript: stream.transcript() };
}

const count = (seen, type) => seen.filter((message) => message.type === type).length;

test.each([{}, { wholeTake: true }])(
  'breaks at any moment change neither the lines nor the answers, with %j',
  (options) => {
    fc.assert(
      fc.property(script(), fc.nat(50), (steps, stopAt) => {
        const broken = play(steps, stopAt, options);
        const unbroken = play(
          steps.slice(0, stopAt).filter((step) => step.write || step.flush),
          Infinity,
          options,
        );
        expect(checkLinePromises(broken.seen)).toEqual(checkLinePromises(unbroken.seen));
        expect(broken.transcript).toEqual(unbroken.transcript);
        expect(broken.seen.at(-1)).toEqual(unbroken.seen.at(-1));
        expect(count(broken.seen, 'flushed')).toBe(count(unbroken.seen, 'flushed'));
        expect(count(broken.seen, 'ready')).toBe(1);
      }),
      { numRuns: 300 },
    );
  },
);

test('the promises hold even when the next server hears something else', () => {
  fc.assert(
    fc.property(script(fc.boolean()), fc.boolean(), (steps, wholeTake) => {
      const { seen } = play(steps, Infinity, { wholeTake });
      const ids = checkLinePromises(seen).map((line) => line.id);
      expect(ids).toEqual(ids.map((_, index) => String(index + 1)));
      expect(seen.at(-1).type).toBe('done');
    }),
    { numRuns: 300 },
  );
});

const sync = { up: 99, down: 99 };
const write = (...runs) => ({ write: runs, cutAt: 0 });

test('a line that was open is neither started again nor blanked', () => {
  const { seen } = play([write([7, 100]), sync, { reconnect: {} }]);
  expect(seen.filter((m) => m.line).map((m) => [m.type, m.line.text, m.textChanged])).toEqual([
    ['line.started', '', undefined],
    ['line.updated', '7x100', true],
    ['line.updated', '7x100', false],
    ['line.completed', '7x100', undefined],
  ]);
});

test('a line that never comes back completes empty', () => {
  const { seen } = play([write([7, 100]), sync, { reconnect: { deaf: true } }]);
  expect(checkLinePromises(seen)).toMatchObject([{ id: '1', text: '' }]);
});

/** Sends what is due to a new server, up to `frameCount` frames, and gives what listeners see. */
function connectTo(stream, frameCount = Infinity) {
  const seen = [];
  stream.connect();
  const server = fakeRecogniser((message) => seen.push(...stream.receive(message)));
  stream.takeFrames().slice(0, frameCount).forEach(server);
  return seen;
}

test.each([true, false])(
  'a whole take is rescued in full, even in mid-replay, with partials: %s',
  (partials) => {
    const stream = new ResumableStream({ wholeTake: true, partials });
    for (const value of [1, 2, 3]) {
      stream.write(bytesOf(speech([value, 16_000])));
      stream.write(bytesOf(speech([0, 16_000])));
    }
    connectTo(stream);
    expect([stream.settledOffset, stream.heardOffset]).toEqual([0, 5]);
    const replayed = connectTo(stream, 5);
    expect(new Set(replayed.map(({ type }) => type))).toEqual(new Set(['settled']));
    expect(stream.abandon()).toMatchObject([{ line: { id: '1', text: '1x16000 2x16000 3x16000' } }]);
    expect(stream.unsettledAudio()).toHaveLength(6 * 16_000);
  },
);

test('the longest line of a whole take fits in the window', () => {
  const stream = new ResumableStream({ wholeTake: true });
  stream.write(new Uint8Array(LIMITS.wholeTakeLineSeconds * 32_000));
  expect(stream.hasRoom).toBe(true);
});

test('resuming names the stream, and replays commands where they stood', () => {
  const stream = new ResumableStream({ hotwords: ['Saywire'] });
  const server = fakeRecogniser((message) => stream.receive(message));
  stream.connect();
  stream.write(bytesOf(speech([7, 160], [0, 160], [9, 160])));
  stream.takeFrames().forEach(server);
  stream.flush();
  stream.write(bytesOf(speech([9, 5])));
  stream.stop();
  stream.connect();
  const resume = { streamId: 'take-1', offset: 0.01, completedLines: 1, language: 'en' };
  expect(stream.takeFrames()).toEqual([
    { type: 'start', hotwords: ['Saywire'], resume },
    bytesOf(speech([0, 160], [9, 160])),
    { type: 'flush' },
    bytesOf(speech([9, 5])),
    { type: 'stop' },
  ]);
});

test('a proxy can take over a stream that its own client is resuming', () => {
  const resume = { streamId: 'take-7', offset: 2, completedLines: 3, language: 'de' };
  const stream = new ResumableStream({ resume });
  stream.write(bytesOf(speech([7, 160], [0, 160], [9, 160])));
  stream.takeFrames().forEach(fakeRecogniser((message) => stream.receive(message)));
  expect(stream.transcript().lines).toMatchObject([{ id: '4', start: 2, text: '7x160' }]);
  stream.connect();
  expect(stream.takeFrames()).toEqual([
    { type: 'start', resume: { streamId: 'take-7', offset: 2.01, completedLines: 4, language: 'en' } },
    bytesOf(speech([0, 160], [9, 160])),
  ]);
});

test('any way of cutting the bytes gives the same audio, in whole samples', () => {
  fc.assert(
    fc.property(fc.array(fc.uint8Array({ maxLength: 9 })), (chunks) => {
      const stream = new ResumableStream({});
      for (const chunk of chunks) stream.write(chunk);
      const frames = stream.takeFrames().slice(1);
      const written = Buffer.concat(chunks);
      expect(frames.filter((frame) => frame.length % 2 || !frame.length)).toEqual([]);
      expect(Buffer.concat(frames)).toEqual(written.subarray(0, written.length & ~1));
    }),
  );
});

test('a huge write goes out in legal frames, a window at a time', () => {
  const stream = new ResumableStream({});
  stream.write(new Uint8Array(300 * 32_000));
  const seconds = (frames) => frames.reduce((sum, frame) => sum + frame.length, 0) / 32_000;
  const first = stream.takeFrames().slice(1);
  expect(Math.max(...first.map((frame) => frame.length))).toBeLessThanOrEqual(LIMITS.audioFrameBytes);
  expect([seconds(first), stream.hasRoom]).toEqual([240, false]);
  stream.receive({ type: 'settled', offset: 100.5 });
  expect([seconds(stream.takeFrames()), stream.hasRoom]).toEqual([60, true]);
  expect(stream.unsettledAudio().length).toBe(199.5 * 16_000);
});

test('the caller may reuse its buffer', () => {
  const stream = new ResumableStream({});
  const buffer = Buffer.from([1, 0]);
  stream.write(buffer);
  buffer.fill(9);
  expect([...stream.unsettledAudio()]).toEqual([1]);
});
