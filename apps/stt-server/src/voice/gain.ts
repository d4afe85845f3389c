// Silero misses quiet speech, so its input is turned up. The gain follows the samples heard so far and nothing
// else, which keeps the scores the same however the audio was split into messages.
import { SAMPLE_RATE_HZ } from '@saywire/protocol';
import { FRAME_SAMPLES } from './frames.js';

/** Audio that peaks above this (-20 dBFS) is left alone. */
const TARGET_PEAK = 0.1;
/** 30 dB: enough to bring a peak of -50 dBFS up to the target. */
const MAX_GAIN = 32;
const decayPerFrame = (dbPerSecond: number): number =>
  10 ** ((-dbPerSecond / 20) * (FRAME_SAMPLES / SAMPLE_RATE_HZ));
/** The first 20 dB of gain come within a second, in time for a quiet caller who answers a loud speaker. */
const QUICK = { abovePeak: TARGET_PEAK / 10, decay: decayPerFrame(20) };
/** The rest comes slowly, so that a pause does not bring the room's murmur up to the speaker's level. */
const SLOW_DECAY = decayPerFrame(2);

export const followPeak = (peak: number, framePeak: number): number =>
  Math.max(framePeak, Math.min(peak, TARGET_PEAK) * (peak > QUICK.abovePeak ? QUICK.decay : SLOW_DECAY));

export const gainFor = (peak: number): number => Math.max(1, Math.min(MAX_GAIN, TARGET_PEAK / peak));
