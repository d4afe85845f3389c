// Silero misses quiet speech, so its input is turned up. The gain follows the samples heard so far and nothing
// else, which keeps the scores the same however the audio was split into messages.
import { SAMPLE_RATE_HZ } from '@saywire/protocol';
import { FRAME_SAMPLES } from './frames.js';
import { isVoiced } from './sounds.js';

/** Audio that peaks above this (-20 dBFS) is left alone. */
const TARGET_PEAK = 0.1;
/** 30 dB: enough to bring a peak of -50 dBFS up to the target. */
const MAX_GAIN = 32;
/** Slow, so that a pause does not bring the room's murmur up to the speaker's level. */
const PEAK_DECAY_DB_PER_SECOND = 2;
const PEAK_DECAY_PER_FRAME = 10 ** ((-PEAK_DECAY_DB_PER_SECOND / 20) * (FRAME_SAMPLES / SAMPLE_RATE_HZ));

/**
 * A quiet caller who answers a loud speaker cannot wait for that. So each voiced frame that is this far under the peak
 * (14 dB) lowers it by 4 dB at once. Breath has no pitch, and would be taken for speech if it were turned up.
 */
const QUIET_VOICE = { share: 0.2, decay: 0.63 };

export function followPeak(peak: number, framePeak: number, frame?: Int16Array): number {
  const held = Math.min(peak, TARGET_PEAK);
  const canRise = held > TARGET_PEAK / MAX_GAIN;
  const isQuietVoice = canRise && framePeak < held * QUIET_VOICE.share && frame && isVoiced(frame);
  return Math.max(framePeak, held * (isQuietVoice ? QUIET_VOICE.decay : PEAK_DECAY_PER_FRAME));
}

export const gainFor = (peak: number): number => Math.max(1, Math.min(MAX_GAIN, TARGET_PEAK / peak));
