import { secondsToSamples } from '@saywire/protocol';
import type { SpeakerModelInfo } from '../models/voice-models.js';

/** Each side of a change must hold this much of its own speaker. */
const MIN_SIDE_SAMPLES = secondsToSamples(0.3);
const QUIET_RADIUS_SAMPLES = secondsToSamples(0.04);
const QUIET_STEP_SAMPLES = secondsToSamples(0.01);

/** The sample at which a segmentation passes most clearly from one speaker to another, if it does. */
export function findChange(frames: Uint8Array, info: SpeakerModelInfo): number | undefined {
  const alone = [...new Set(frames)].filter((bits) => bits > 0 && (bits & (bits - 1)) === 0);
  let best: { score: number; first: number; last: number } | undefined;
  for (const before of alone) {
    for (const after of alone.filter((bit) => bit !== before)) {
      const side = (bits: number): number => Number(bits === before) - Number(bits === after);
      const total = frames.reduce((sum, bits) => sum + side(bits), 0);
      let left = 0;
      let isBest = false;
      for (const [frame, bits] of frames.entries()) {
        left += side(bits);
        const right = left - total;
        if (Math.min(left, right) * info.frameSamples < MIN_SIDE_SAMPLES) continue;
        // Through silence or overlap the score stays level, and the change is put in the middle of that.
        if (isBest && side(bits) === 0 && best!.last === frame - 1) best!.last = frame;
        else if ((isBest = left + right > (best?.score ?? 0)))
          best = { score: left + right, first: frame, last: frame };
      }
    }
  }
  return best && Math.round(info.frameOffset + ((best.first + best.last) / 2 + 1) * info.frameSamples);
}

/** The point from `from` to `to` with the least sound around it, which is least likely to be inside a word. */
export function quietestPoint(pcm: Int16Array, from: number, to: number): number {
  let best = { at: Math.round((from + to) / 2), energy: Infinity };
  const last = Math.min(to, pcm.length - QUIET_RADIUS_SAMPLES);
  for (let at = Math.max(from, QUIET_RADIUS_SAMPLES); at <= last; at += QUIET_STEP_SAMPLES) {
    let energy = 0;
    for (let i = at - QUIET_RADIUS_SAMPLES; i < at + QUIET_RADIUS_SAMPLES; i++) energy += pcm[i]! * pcm[i]!;
    if (energy < best.energy) best = { at, energy };
  }
  return best.at;
}
