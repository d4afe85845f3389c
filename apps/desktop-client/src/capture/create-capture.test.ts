import { PassThrough } from 'node:stream';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { checkMicrophone } from './check-microphone.js';
import { createCapture } from './create-capture.js';
import { microphoneSettingsSchema } from './settings.js';

beforeEach(
  () =>
    void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date'] }),
);
afterEach(() => void vi.useRealTimers());

const settle = () => new Promise(setImmediate);
const audio = (value, ms) => Buffer.alloc(ms * 32, value);
/** Such as "1x20 2x5": each run's byte value and milliseconds. */
const runs = (chunks) =>
  [
    ...Buffer.concat(chunks)
      .toString('latin1')
      .matchAll(/(.)\1*/gs),
  ]
    .map(([run]) => `${run.charCodeAt(0)}x${run.length / 32}`)
    .join(' ');

async function start(given = {}) {
  const opened = [];
  const system = {
    record(device, signal) {
      const stream = Object.assign(new PassThrough({ objectMode: true }), {
        device,
        signal,
        tail: undefined,
      });
      signal.addEventListener('abort', () => stream.destroyed || stream.end(stream.tail));
      opened.push(stream);
      return stream;
    },
  };
  const settings = microphoneSettingsSchema.parse(given);
  const capture = createCapture(settings, { findSystem: async () => system });
  await settle();
  const send = (pcm, stream = opened.at(-1)) => (stream.write(pcm), settle());
  async function record(preRoll = true) {
    const chunks = [];
    const listener = { onAudio: (pcm) => chunks.push(pcm), onMuted: vi.fn(), onLost: vi.fn() };
    const { stop } = capture.record(listener, { preRoll });
    await settle();
    const finish = (lastFrame) => Promise.all([stop(), send(lastFrame)]);
    return { ...listener, chunks, stop, finish, heard: () => runs(chunks) };
  }
  return { capture, settings, opened, send, record };
}

test('a slow microphone gives nothing early, and then every frame, up to the last partial one', async () => {
  const { opened, send, record } = await start();
  expect(opened).toEqual([]);
  const take = await record();
  await vi.advanceTimersByTimeAsync(10_000);
  expect(take.chunks).toEqual([]);
  await send(audio(1, 20));
  opened[0].tail = audio(3, 7);
  await take.finish(audio(2, 20));
  expect(take.heard()).toBe('1x20 2x20 3x7');
  expect(opened[0].signal.aborted).toBe(true);
  expect(take.onLost).not.toHaveBeenCalled();
  expect(vi.getTimerCount()).toBe(0);
});

test('a headset that wakes with 2 s of zeros is not muted, but longer zeros are, once each time', async () => {
  const { send, record } = await start();
  const take = await record();
  for (const pcm of [audio(0, 2000), audio(1, 20), audio(0, 2000)]) await send(pcm);
  expect(take.onMuted).not.toHaveBeenCalled();
  for (const pcm of [audio(0, 1000), audio(0, 4000), audio(1, 20), audio(0, 3000)]) await send(pcm);
  expect(take.onMuted).toHaveBeenCalledTimes(2);
  expect(take.heard()).toBe('0x2000 1x20 0x7000 1x20 0x3000');
});

test.each([
  ['fails', (stream) => stream.destroy(new Error('unplugged'))],
  ['ends', (stream) => stream.end()],
  ['stalls', () => vi.advanceTimersByTimeAsync(5000)],
])('a device that %s is reported after the audio so far, and opened anew', async (_, breakIt) => {
  const { opened, send, record } = await start({ warm: true });
  const take = await record();
  await send(audio(1, 500));
  await breakIt(opened[0]);
  await settle();
  await take.stop();
  expect(take.heard()).toBe('1x500');
  expect(take.onLost.mock.calls).toMatchObject([[{ code: 'microphone_unavailable' }]]);
  await record();
  expect(opened).toHaveLength(2);
});

test('a warm microphone adds the 2 s before the key, but never audio of the last take or of a pause', async () => {
  const { opened, send, record } = await start({ warm: true });
  for (const pcm of [audio(1, 900), audio(2, 900), audio(3, 1500)]) await send(pcm);
  const first = await record();
  await first.finish(audio(4, 20));
  await send(audio(5, 100));
  const second = await record();
  await second.finish(audio(6, 20));
  await send(audio(7, 100));
  const resumed = await record(false);
  await resumed.finish(audio(8, 20));
  expect([first.heard(), second.heard(), resumed.heard()]).toEqual([
    '2x500 3x1500 4x20',
    '5x100 6x20',
    '8x20',
  ]);
  expect(opened).toHaveLength(1);
});

test('a warm microphone is opened anew after sleep, without its old audio', async () => {
  const { capture, opened, send, record } = await start({ warm: true });
  await capture.restart();
  await settle();
  await send(audio(1, 500));
  vi.setSystemTime(Date.now() + 3_600_000);
  expect((await record()).chunks).toEqual([]);
  expect(opened.map(({ signal }) => signal.aborted)).toEqual([true, true, false]);
});

test('a take that starts while the last is stopping shares the device', async () => {
  const { opened, send, record } = await start();
  const stopping = (await record()).stop();
  const next = await record();
  await send(audio(1, 20));
  await stopping;
  await next.finish(audio(2, 20));
  expect(next.heard()).toBe('1x20 2x20');
  expect(opened.map(({ signal }) => signal.aborted)).toEqual([true]);
});

test('a new choice of device waits for the take under way', async () => {
  const { capture, settings, opened, record } = await start();
  const take = await record();
  capture.configure({ ...settings, device: 'headset' });
  await take.finish(audio(1, 20));
  await record();
  expect(take.heard()).toBe('1x20');
  expect(opened.map(({ device }) => device)).toEqual([undefined, 'headset']);
});

test('however the bytes are cut, whole samples arrive in order', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.uint8Array()), async (pieces) => {
      const { send, record } = await start();
      const take = await record();
      for (const piece of pieces) await send(piece);
      const sent = Buffer.concat(pieces);
      expect(Buffer.concat(take.chunks)).toEqual(sent.subarray(0, sent.length & ~1));
      expect(take.chunks.every((chunk) => chunk.length % 2 === 0 && chunk.byteOffset === 0)).toBe(true);
    }),
  ));

test.each([
  [0, { ok: false, fix: expect.stringContaining('Unmute') }],
  [32767, { ok: false, required: false, fix: expect.stringContaining('Lower') }],
  [3277, { ok: true, detail: expect.stringContaining('-20 dB') }],
])('the check judges samples of %i', async (sample, expected) => {
  async function* record() {
    yield new Uint8Array(new Int16Array(48_000).fill(sample).buffer);
  }
  const options = { findSystem: async () => ({ record }) };
  expect(await checkMicrophone(microphoneSettingsSchema.parse({}), options)).toMatchObject([expected]);
});
