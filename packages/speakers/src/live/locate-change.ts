// Two ways to find where a voice changes. The segmentation model is exact and hears a few words, but it misses
// about half of the changes between alike voices that have no pause. Embeddings miss none, given enough speech.
import { secondsToSamples } from '@saywire/protocol';
import type { SpeakerModelInfo } from '../models/voice-models.js';
import { clip, firstOf, samplesIn, type Span } from '../spans.js';
import { likeness, type Voice } from '../voice.js';
import { takeProbe, type Probe, type ProbeSource } from './probe.js';

/** How much of the earlier voice the segmentation model is given to compare with. */
const CONTEXT_SAMPLES = secondsToSamples(1.5);
/** The shortest probe that can still be told to be one of two known voices. */
const SIDE_PROBE_SAMPLES = secondsToSamples(0.7);
const RESOLUTION_SAMPLES = secondsToSamples(0.4);
/** How far each way's answer may be out, and so how far the cut may move to a gap between words. */
const SNAP_SAMPLES = { segmented: secondsToSamples(0.12), bisected: secondsToSamples(0.3) };
/** Each side of a change must hold this much of its own speaker. */
const MIN_SIDE_SAMPLES = secondsToSamples(0.3);
const QUIET_RADIUS_SAMPLES = secondsToSamples(0.04);
const QUIET_STEP_SAMPLES = secondsToSamples(0.01);

/** The sample at which a segmentation passes most clearly from one speaker to another, if it does. */
function findChange(frames: Uint8Array, info: SpeakerModelInfo): number | undefined {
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
function quietestPoint(pcm: Int16Array, from: number, to: number): number {
  let best = { at: Math.round((from + to) / 2), energy: Infinity };
  const last = Math.min(to, pcm.length - QUIET_RADIUS_SAMPLES);
  for (let at = Math.max(from, QUIET_RADIUS_SAMPLES); at <= last; at += QUIET_STEP_SAMPLES) {
    let energy = 0;
    for (let i = at - QUIET_RADIUS_SAMPLES; i < at + QUIET_RADIUS_SAMPLES; i++) energy += pcm[i]! * pcm[i]!;
    if (energy < best.energy) best = { at, energy };
  }
  return best.at;
}

/** Where the segmentation model hears a change, from a little before `from` up to `to`. */
export async function segmentChange(
  source: ProbeSource,
  speech: readonly Span[],
  from: number,
  to: number,
): Promise<number | undefined> {
  const models = source.models();
  const start = Math.max(speech[0]![0], from - CONTEXT_SAMPLES, to - models.info.windowSamples);
  const pcm = source.read(start, to);
  const change = findChange(await models.segment(pcm), models.info);
  if (change === undefined) return undefined;
  return start + quietestPoint(pcm, change - SNAP_SAMPLES.segmented, change + SNAP_SAMPLES.segmented);
}

/**
 * Where `first` gives way to the voice of the last of `probes`. If the segmentation model does not hear it between
 * the two probes that it must lie between, it is found by halving. Pauses take no room in that search.
 */
export async function searchChange(
  source: ProbeSource,
  speech: readonly Span[],
  probes: Probe[],
  first: Voice,
): Promise<number> {
  const second = probes.at(-1)!;
  const isSecond = (voice: Voice): boolean => likeness(voice, second) > likeness(voice, first);
  const toOffset = (position: number): number => samplesIn(clip(speech, -Infinity, position));
  const toPosition = (offset: number): number => firstOf(speech, Math.max(1, Math.round(offset))).at(-1)![1];
  const middleOf = ({ from, to }: Probe): number => (toOffset(from) + toOffset(to)) / 2;

  const lastOfFirst = Math.max(
    0,
    probes.slice(0, -1).findLastIndex((probe) => !isSecond(probe)),
  );
  // A probe that is mostly the second voice may have passed for all of it, so the search reaches past its middle.
  let low = middleOf(probes[lastOfFirst]!) - RESOLUTION_SAMPLES;
  let high = middleOf(probes[lastOfFirst + 1]!) + RESOLUTION_SAMPLES;
  const heard = await segmentChange(source, speech, toPosition(low), second.to);
  if (heard !== undefined && toOffset(heard) >= low && toOffset(heard) <= high) return heard;
  while (high - low > RESOLUTION_SAMPLES) {
    const middle = (low + high) / 2;
    const spans = clip(
      speech,
      toPosition(middle - SIDE_PROBE_SAMPLES / 2),
      toPosition(middle + SIDE_PROBE_SAMPLES / 2),
    );
    if (isSecond(await takeProbe(source, spans))) high = middle;
    else low = middle;
  }
  const [from, to] = [-1, 1].map((side) => toPosition((low + high) / 2 + side * SNAP_SAMPLES.bisected)) as [
    number,
    number,
  ];
  return from + quietestPoint(source.read(from, to), 0, to - from);
}
