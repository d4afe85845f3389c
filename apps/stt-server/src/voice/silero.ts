import { loadRuntime, openSession, type Session } from '@saywire/onnx';
import {
  CONTEXT_SAMPLES,
  FRAME_SAMPLES,
  HIDDEN_SIZE,
  type VoiceRequest,
  type VoiceScores,
} from './frames.js';
import { followPeak, gainFor } from './gain.js';
import { buildSileroGraph, WINDOW_HOP_SAMPLES, WINDOW_SAMPLES, WINDOWS_PER_FRAME } from './silero-graph.js';
import { readSileroWeights } from './silero-weights.js';

const FULL_SCALE = 32_768;
const VALUES_PER_FRAME = WINDOWS_PER_FRAME * WINDOW_SAMPLES;
const HEARD_SAMPLES = CONTEXT_SAMPLES + FRAME_SAMPLES;
/** A frame with its context before it and a mirror image of its end after it. */
const padded = new Float32Array(HEARD_SAMPLES + CONTEXT_SAMPLES);

const frameCount = ({ pcm }: VoiceRequest): number => pcm.length / FRAME_SAMPLES;

/** Writes a request's amplified frames into `windows`, and gives scores that the network has yet to fill in. */
function prepare(request: VoiceRequest, windows: Float32Array): VoiceScores {
  const { pcm, state } = request;
  const energies = new Float32Array(frameCount(request));
  let context = state?.context ?? new Int16Array(CONTEXT_SAMPLES);
  let peak = state?.peak ?? 0;

  for (let index = 0; index < energies.length; index++) {
    const frame = pcm.subarray(index * FRAME_SAMPLES, (index + 1) * FRAME_SAMPLES);
    let [low, high, sum, squares] = [FULL_SCALE, -FULL_SCALE, 0, 0];
    for (let i = 0; i < FRAME_SAMPLES; i++) {
      const sample = frame[i]!;
      if (sample < low) low = sample;
      if (sample > high) high = sample;
      sum += sample;
      squares += sample * sample;
    }
    // Peak and energy leave out a microphone's constant offset, which is no sound.
    const mean = sum / FRAME_SAMPLES;
    energies[index] = (squares / FRAME_SAMPLES - mean * mean) / FULL_SCALE ** 2;
    peak = followPeak(peak, (high - low) / 2 / FULL_SCALE, frame);
    const gain = gainFor(peak);
    const scale = gain / FULL_SCALE;
    const offset = (mean * (gain - 1)) / FULL_SCALE;

    for (let i = 0; i < CONTEXT_SAMPLES; i++) padded[i] = context[i]! * scale - offset;
    for (let i = 0; i < FRAME_SAMPLES; i++) padded[CONTEXT_SAMPLES + i] = frame[i]! * scale - offset;
    for (let i = 0; i < CONTEXT_SAMPLES; i++) padded[HEARD_SAMPLES + i] = padded[HEARD_SAMPLES - 2 - i]!;
    for (let window = 0; window < WINDOWS_PER_FRAME; window++) {
      const start = window * WINDOW_HOP_SAMPLES;
      const target = index * VALUES_PER_FRAME + window * WINDOW_SAMPLES;
      windows.set(padded.subarray(start, start + WINDOW_SAMPLES), target);
    }
    context = frame.subarray(-CONTEXT_SAMPLES);
  }
  return {
    probabilities: new Float32Array(energies.length),
    energies,
    state: { recurrent: new Float32Array(2 * HIDDEN_SIZE), context: context.slice(), peak },
  };
}

/** Silero VAD for many streams at once. It keeps nothing between calls. */
export class Silero {
  private constructor(private readonly session: Session) {}

  static async open(): Promise<Silero> {
    return new Silero(await openSession(buildSileroGraph(readSileroWeights())));
  }

  /** Every stream takes as many LSTM steps as the longest, so pass requests of similar length. */
  async score(requests: readonly VoiceRequest[]): Promise<VoiceScores[]> {
    const streams = requests.length;
    const lengths = Int32Array.from(requests, frameCount);
    const steps = Math.max(...lengths);
    const windows = new Float32Array(lengths.reduce((sum, length) => sum + length) * VALUES_PER_FRAME);
    const order = new Int32Array(steps * streams);
    const hidden = new Float32Array(streams * HIDDEN_SIZE);
    const cell = new Float32Array(streams * HIDDEN_SIZE);

    let frame = 0;
    const results = requests.map((request, stream) => {
      const scores = prepare(request, windows.subarray(frame * VALUES_PER_FRAME));
      for (let step = 0; step < lengths[stream]!; step++) order[step * streams + stream] = frame++;
      if (request.state) {
        hidden.set(request.state.recurrent.subarray(0, HIDDEN_SIZE), stream * HIDDEN_SIZE);
        cell.set(request.state.recurrent.subarray(HIDDEN_SIZE), stream * HIDDEN_SIZE);
      }
      return scores;
    });

    const { Tensor } = loadRuntime();
    const outputs = await this.session.run({
      windows: new Tensor(windows, [frame * WINDOWS_PER_FRAME, WINDOW_SAMPLES]),
      order: new Tensor(order, [steps, streams]),
      lengths: new Tensor(lengths, [streams]),
      hidden: new Tensor(hidden, [1, streams, HIDDEN_SIZE]),
      cell: new Tensor(cell, [1, streams, HIDDEN_SIZE]),
    });
    const output = (name: string): Float32Array => outputs[name]!.data as Float32Array;

    const all = output('probabilities');
    for (const [stream, { probabilities, state }] of results.entries()) {
      for (let step = 0; step < probabilities.length; step++)
        probabilities[step] = all[step * streams + stream]!;
      const range = [stream * HIDDEN_SIZE, (stream + 1) * HIDDEN_SIZE] as const;
      state.recurrent.set(output('nextHidden').subarray(...range));
      state.recurrent.set(output('nextCell').subarray(...range), HIDDEN_SIZE);
    }
    return results;
  }
}
