import { activationsOf, tensor, type Activations, type Feeds } from '@saywire/graphs';
import { toFloat16 } from '@saywire/onnx';
import { POSITIONS_PER_SECOND } from '../checkpoint/model-spec.js';
import type { EncoderWindow } from '../features/window.js';
import { MASKED, type Networks } from './networks.js';

export interface EncodedAudio extends Pick<EncoderWindow, 'keyBias' | 'audioPositions'> {
  /** [positions, width] */
  states: Activations;
}

/** The same audio with all of it but one stretch hidden from the decoder. The padding stays in view. */
export function onlyBetween(audio: EncodedAudio, startSeconds: number, endSeconds: number): EncodedAudio {
  const at = (seconds: number): number => Math.round(seconds * POSITIONS_PER_SECOND);
  const keyBias = audio.keyBias.slice().fill(MASKED, 0, at(startSeconds));
  return { ...audio, keyBias: keyBias.fill(MASKED, at(endSeconds), audio.audioPositions) };
}

/** On CUDA, attention with a bias is fused only for a multiple of this many positions. Unfused, it holds every score. */
const FUSED_POSITIONS = 8;

/** A batch of windows on its way through the encoder's stages. Shorter ones are padded and masked. */
export class EncoderRun {
  private stage = 0;
  private readonly feeds: Feeds;
  private readonly length: number;

  constructor(
    private readonly networks: Networks,
    private readonly windows: readonly EncoderWindow[],
  ) {
    const { spec, precision } = networks.graphs;
    const batch = windows.length;
    const longest = Math.max(...windows.map((window) => window.positions.length));
    const multiple = precision === 'fp16' ? FUSED_POSITIONS : 1;
    const length = (this.length = Math.ceil(longest / multiple) * multiple);
    const frames = 2 * length + 2;
    const mel = new Float32Array(batch * frames * spec.melBins);
    const positions = new Int32Array(batch * length);
    const keyBias = new Float32Array(batch * length).fill(MASKED);
    windows.forEach((window, i) => {
      mel.set(window.mel, i * frames * spec.melBins);
      positions.set(window.positions, i * length);
      keyBias.set(window.keyBias, i * length);
    });
    this.feeds = {
      hidden: tensor(precision === 'fp16' ? toFloat16(mel) : mel, [batch, frames, spec.melBins]),
      positions: tensor(positions, [batch, length]),
      keyBias: tensor(keyBias, [batch, length, 1]),
    };
  }

  /** Runs the next stage. After the last, gives each window's result. */
  async step(wide: boolean): Promise<Map<EncoderWindow, EncodedAudio> | undefined> {
    const { spec, encoderStages } = this.networks.graphs;
    const encoded = await this.networks.encode(
      { ...this.feeds, stage: tensor(Int32Array.of(this.stage), []) },
      wide,
    );
    this.feeds.hidden = encoded;
    if (++this.stage < encoderStages) return undefined;
    const states = activationsOf(encoded);
    return new Map(
      this.windows.map((window, i) => {
        const { keyBias, audioPositions } = window;
        const start = i * this.length * spec.width;
        return [
          window,
          { states: states.subarray(start, start + keyBias.length * spec.width), keyBias, audioPositions },
        ];
      }),
    );
  }
}
