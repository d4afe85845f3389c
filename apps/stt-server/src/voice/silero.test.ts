import { loadRuntime, openSession } from '@saywire/onnx';
import { samplePcm } from '@saywire/testkit';
import { beforeAll, expect, it } from 'vitest';
import { followPeak, gainFor } from './gain.js';
import { sileroPath } from './silero-weights.js';
import { Silero } from './silero.js';

const FRAME = 512;
let silero, speech;
beforeAll(async () => {
  [silero, speech] = await Promise.all([Silero.open(), samplePcm()]);
  speech = speech.subarray(0, Math.floor(speech.length / FRAME) * FRAME);
});

const score = async (pcm) => (await silero.score([{ pcm }]))[0].probabilities;
const largestGap = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));
const speechFrames = (probabilities) => probabilities.filter((value) => value > 0.5).length;

it("gives the scores of Silero's own graph", async () => {
  // A click in each frame keeps the gain at one, so both graphs hear the same samples.
  const pcm = speech.map((sample, i) => (i % FRAME === 0 ? 9000 : sample));
  expect(gainFor(followPeak(0, 4500 / 32_768))).toBe(1);
  const { Tensor } = loadRuntime();
  const stock = await openSession(sileroPath());
  const samples = Float32Array.from([...Array(64).fill(0), ...pcm], (sample) => sample / 32_768);
  const sr = new Tensor(BigInt64Array.of(16_000n), []);
  let state = new Tensor(new Float32Array(256), [2, 1, 128]);
  const expected = [];
  for (let at = 0; at < pcm.length; at += FRAME) {
    const outputs = await stock.run({ input: new Tensor(samples.slice(at, at + 576), [1, 576]), state, sr });
    state = outputs.stateN;
    expected.push(outputs.output.data[0]);
  }
  expect(speechFrames(expected)).toBeGreaterThan(20);
  expect(largestGap(expected, await score(pcm))).toBeLessThan(1e-4);
});

it('gives the same scores in pieces, beside other streams, as in one run alone', async () => {
  const pieces = [];
  for (let at = 0, frames = 1, state; at < speech.length; frames = (frames % 7) + 1) {
    const pcm = speech.subarray(at, (at += frames * FRAME));
    const [, scores] = await silero.score([{ pcm: speech.subarray(-4 * FRAME) }, { pcm, state }]);
    pieces.push(...scores.probabilities);
    state = scores.state;
  }
  expect(largestGap(pieces, await score(speech))).toBeLessThan(1e-4);
});

it('hears speech that peaks at -50 dBFS, also on a constant offset', async () => {
  const scale =
    (32_768 * 10 ** (-50 / 20)) / speech.reduce((peak, sample) => Math.max(peak, Math.abs(sample)));
  const loud = speechFrames(await score(speech));
  for (const offset of [0, 2000]) {
    const quiet = speech.map((sample) => Math.round(sample * scale) + offset);
    expect(speechFrames(await score(quiet))).toBeGreaterThan(loud * 0.9);
  }
});
