import { needsProgram, samplePcm } from '@saywire/testkit';
import { expect, it, onTestFinished } from 'vitest';
import { startAuxiliary } from '../src/auxiliary/start-auxiliary.js';
import { realDenoiser } from './real-models.js';

it('takes noise out of real speech, and cleans a growing line as it would the whole', async (context) => {
  needsProgram(context, 'pip');
  const clean = (await samplePcm()).slice(0, 40_000).map((sample) => sample / 2);
  const noisy = clean.map((sample, i) => sample + 2000 * ((Math.sin(i * 12.9898) * 43_758.5453) % 1));
  const denoiser = startAuxiliary('denoiser', await realDenoiser());
  onTestFinished(() => denoiser.close());
  await denoiser.started;
  const denoise = (length, lineKey?) =>
    denoiser.call({ pcm: noisy.subarray(0, length), lineKey, priority: 'final' });

  const whole = await denoise(noisy.length);
  const noiseIn = (audio) => whole.reduce((sum, _, i) => sum + (audio[i] - clean[i]) ** 2, 0);
  expect(noiseIn(whole)).toBeLessThan(noiseIn(noisy) / 2);
  expect(noisy.length - whole.length).toBeLessThan(512);
  for (const length of [5001, 17_000, 9000, noisy.length]) {
    const grown = await denoise(length, 'line');
    expect(length - grown.length).toBeLessThan(512);
    expect(grown.findIndex((sample, i) => sample !== whole[i])).toBe(-1);
  }
});
