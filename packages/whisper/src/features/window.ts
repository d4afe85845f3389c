// Whisper was trained on 30 s windows. Cutting the padding off makes it miss the end and loop, so a shortened
// window keeps a sample of the padding instead, each position standing in for the stretch around it.
import { z } from 'zod';
import { AUDIO_POSITIONS } from '../checkpoint/model-spec.js';

export const windowShapeSchema = z.object({
  /** Positions of padding kept whole after the audio. */
  margin: z.int().nonnegative(),
  /** Positions spread evenly over the rest. */
  samples: z.int().nonnegative(),
  /** A short line takes more samples, up to this many positions in all. It is the likeliest to loop. */
  leastPositions: z.int().nonnegative().optional(),
  /** How far, from 0 to 1, a sample counts for all that it stands for. Too little loops; too much ends early. */
  weight: z.number().min(0).max(1),
});
export type WindowShape = z.infer<typeof windowShapeSchema>;

export const FULL_WINDOW: WindowShape = { margin: AUDIO_POSITIONS, samples: 0, weight: 0 };

export interface EncoderWindow {
  /** Scaled mel frames, two for each position, with a frame of zeros on either side. */
  mel: Float32Array;
  positions: Int32Array;
  keyBias: Float32Array;
  /** How many of the positions hold audio. */
  audioPositions: number;
}

const DYNAMIC_RANGE = 8;
const LOWEST_LOG_POWER = -10;
/** Whisper hears quiet audio worse. If its loudest band is weaker than this, a soft voice, it is lifted to it. */
const QUIET_LOG_POWER = 0;

export function encoderWindow(frames: Float32Array, bins: number, shape: WindowShape): EncoderWindow {
  const audioPositions = Math.min(AUDIO_POSITIONS, Math.ceil(frames.length / bins / 2));
  const whole = Math.min(AUDIO_POSITIONS, audioPositions + shape.margin);
  const samples = Math.min(
    Math.max(shape.samples, (shape.leastPositions ?? 0) - whole),
    AUDIO_POSITIONS - whole,
  );
  const stride = (AUDIO_POSITIONS - whole) / samples;
  const positions = new Int32Array(whole + samples).map((_, i) =>
    i < whole ? i : whole + Math.round((i - whole + 1) * stride) - 1,
  );
  const keyBias = new Float32Array(positions.length).fill(shape.weight * Math.log(stride), whole);

  const used = Math.min(frames.length, 2 * positions.length * bins);
  let peak = -Infinity;
  for (let i = 0; i < used; i++) if (frames[i]! > peak) peak = frames[i]!;
  const lift = Math.max(0, QUIET_LOG_POWER - peak);
  const floor = Math.max(peak + lift - DYNAMIC_RANGE, LOWEST_LOG_POWER);
  const mel = new Float32Array((2 * positions.length + 2) * bins).fill((floor + 4) / 4, bins, -bins);
  for (let i = 0; i < used; i++) if (frames[i]! + lift > floor) mel[bins + i] = (frames[i]! + lift + 4) / 4;
  return { mel, positions, keyBias, audioPositions };
}
