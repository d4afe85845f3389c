import { SaywireError } from '@saywire/protocol';
import { expect, test, vi } from 'vitest';
import { Recorder } from './recorder.js';

const SECOND = new Int16Array(16_000).fill(5);

/** A recording from a source that the test plays, and that opens when the test says. */
async function begin(options = {}) {
  const recorder = new Recorder();
  const source = { stop: vi.fn() };
  const onEnd = vi.fn();
  recorder.start({
    source: (events) =>
      new Promise((resolve, refuse) =>
        Object.assign(source, events, { open: () => resolve(source), refuse }),
      ),
    onEnd,
    ...options,
  });
  await vi.waitUntil(() => source.open);
  const reaches = (phase) => vi.waitUntil(() => recorder.state.phase === phase);
  return { recorder, source, onEnd, reaches };
}

test('stops at its limit, with the audio that the source still held', async () => {
  const { source, onEnd, reaches } = await begin({ maxSeconds: 2 });
  source.stop.mockImplementation(() => source.onAudio(SECOND.subarray(0, 100), 0));
  source.open();
  source.onAudio(SECOND, 0.5);
  source.onAudio(SECOND, 0.5);
  await reaches('idle');
  expect(onEnd.mock.calls).toMatchObject([[{ type: 'audio/wav', size: 44 + 2 * 32_100 }]]);
});

test('keeps what was recorded before the microphone was unplugged', async () => {
  const { recorder, source, onEnd, reaches } = await begin();
  source.open();
  source.onAudio(SECOND, 0.5);
  source.onEnd(new SaywireError('microphone_unavailable', 'Unplugged.'));
  await reaches('idle');
  expect([recorder.state.error.message, onEnd.mock.calls[0][0].size]).toEqual(['Unplugged.', 32_044]);
});

test('a microphone that opens after a cancel is released, and not heard', async () => {
  const { recorder, source, onEnd } = await begin();
  recorder.cancel();
  source.open();
  source.onAudio(SECOND, 0.5);
  await vi.waitUntil(() => source.stop.mock.calls.length > 0);
  expect([recorder.state, onEnd.mock.calls]).toMatchObject([{ phase: 'idle', seconds: 0 }, [[undefined]]]);
});

test('a refusal is reported, also after a stop', async () => {
  const { recorder, source, onEnd } = await begin();
  const stopped = recorder.stop();
  source.refuse(new SaywireError('microphone_unavailable', 'Blocked.'));
  await stopped;
  expect([recorder.state.error?.message, onEnd.mock.calls]).toEqual(['Blocked.', [[undefined]]]);
});
