import { LineStates, StepQueue } from '@saywire/engine/toolkit';
import { SAMPLE_RATE_HZ, SaywireError, secondsToSamples } from '@saywire/protocol';
import { FULL_SCALE, loadAddon, toWaveform, type Denoiser } from '../addon.js';
import type { DenoiseRequest } from './start-auxiliary.js';

/** Each holds a copy of the model, which sherpa-onnx does not separate from its state. */
const REMEMBERED_LINES = 16;
const STEP_SAMPLES = secondsToSamples(0.5);

interface Line {
  denoiser: Denoiser;
  cleaned: Int16Array[];
}

const toPcm = (samples: Float32Array): Int16Array =>
  Int16Array.from(samples, (sample) =>
    Math.max(-FULL_SCALE, Math.min(FULL_SCALE - 1, Math.round(sample * FULL_SCALE))),
  );

function concatenate(parts: readonly Int16Array[]): Int16Array {
  const whole = new Int16Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/**
 * Cleans a line's new audio only. The last 16 to 32 ms stay inside the model, and are not forced out: the result
 * for a longer line then begins with the result for a shorter one, as engines that reuse their work require.
 */
export async function openDenoiser(graph: string): Promise<(request: DenoiseRequest) => Promise<Int16Array>> {
  const { OnlineSpeechDenoiser } = loadAddon();
  const create = (): Denoiser =>
    new OnlineSpeechDenoiser({ model: { gtcrn: { model: graph }, numThreads: 1 } });
  const spare = [create()];
  if (spare[0]!.sampleRate !== SAMPLE_RATE_HZ) {
    throw new SaywireError(
      'bad_model',
      `${graph} is not a denoiser for ${SAMPLE_RATE_HZ} Hz. Use gtcrn_simple.onnx.`,
    );
  }
  const steps = new StepQueue();
  const lines = new LineStates<Line>(
    REMEMBERED_LINES,
    () => ({ denoiser: spare.pop() ?? create(), cleaned: [] }),
    ({ denoiser }) => {
      denoiser.reset();
      spare.push(denoiser);
    },
  );
  const denoise = ({ pcm, lineKey, priority }: DenoiseRequest): Promise<Int16Array> =>
    lines.use(lineKey, pcm.length, async (line) => {
      while (line.fedSamples < pcm.length) {
        const fresh = pcm.subarray(line.fedSamples, line.fedSamples + STEP_SAMPLES);
        const run = (): Int16Array => toPcm(line.state.denoiser.run(toWaveform(fresh)).samples);
        line.state.cleaned.push(await steps.run({ priority, cancelled: false }, run));
        line.fedSamples += fresh.length;
      }
      return concatenate(line.state.cleaned);
    });
  await denoise({ pcm: new Int16Array(secondsToSamples(0.1)), lineKey: undefined, priority: 'final' });
  return denoise;
}
