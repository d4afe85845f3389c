// Silero misses quiet speech, so its input is turned up. The gain follows the samples heard so far and nothing
// else, which keeps the scores the same however the audio was split into messages.
import { SAMPLE_RATE_HZ } from '@saywire/protocol';
import { FRAME_SAMPLES } from './frames.js';

/** Audio that peaks above this (-20 dBFS) is left alone. */
const TARGET_PEAK = 0.1;
/** 30 dB: enough to bring a peak of -50 dBFS up to the target. */
const MAX_GAIN = 32;
/** Quick enough for a quiet caller who answers a loud speaker, and slow enough to hold between words. */
const PEAK_DECAY_DB_PER_SECOND = 20;
const PEAK_DECAY_PER_FRAME = 10 ** ((-PEAK_DECAY_DB_PER_SECOND / 20) * (FRAME_SAMPLES / SAMPLE_RATE_HZ));

export const followPeak = (peak: number, framePeak: number): number =>
  Math.max(framePeak, Math.min(peak, TARGET_PEAK) * PEAK_DECAY_PER_FRAME);

export const gainFor = (peak: number): number => Math.max(1, Math.min(MAX_GAIN, TARGET_PEAK / peak));
