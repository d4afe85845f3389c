// Which parts of a line's pauses can be left out. A cut depends only on its pause and the audio before it, so a line
// that grows keeps the cuts that it had, and an engine's state for that line stays true.
import type { RecognitionRequest } from '@saywire/engine';
import { secondsToSamples } from '@saywire/protocol';
import { END_PAD_SAMPLES, PRE_ROLL_SAMPLES } from '../lines/line-policy.js';
import { FRAME_SAMPLES } from '../voice/frames.js';
import { frameEnergies, isVoiced } from '../voice/sounds.js';

/** From and to, in samples. */
export type Span = readonly [number, number];

/** A request's `speech`, in samples. */
export function toSampleSpans({ pcm, speech = [] }: RecognitionRequest): Span[] {
  const position = (seconds: number): number => Math.min(pcm.length, secondsToSamples(seconds));
  return speech.map(([from, to]) => [position(from), position(to)]);
}

/** The speech before a pause tells how loud the speaker and the room are. */
const CONTEXT_SAMPLES = 48 * FRAME_SAMPLES;
/** A frame is a sound if it has this many times the energy of the room (6 dB). */
const ABOVE_ROOM = 4;
/** The detector is late for an "s" or an "f", and early to let one go. Such a sound is within 30 dB of the vowels. */
const CONSONANT_SHARE = 1e-3;
const CONSONANT_FRAMES = 6;
/** This many voiced frames in a row may be a soft syllable. */
const SYLLABLE_FRAMES = 3;

/** For each frame of a pause, whether it may hold speech that the detector missed. */
function findMissedSpeech(pcm: Int16Array, [from, to]: Span): boolean[] {
  const before = frameEnergies(pcm.subarray(Math.max(0, from - CONTEXT_SAMPLES), from));
  const energies = frameEnergies(pcm.subarray(from, to));
  // Digital silence, as from a muted microphone, says nothing about the room.
  const sorted = [...before, ...energies].filter((energy) => energy > 0).sort((a, b) => a - b);
  const room = sorted[Math.floor(sorted.length / 10)] ?? 0;
  const isSound = (frame: number): boolean => (energies[frame] ?? 0) > room * ABOVE_ROOM;
  const missed = energies.map(() => false);

  const consonant = Math.max(0, ...before) * CONSONANT_SHARE;
  for (const [edge, step] of [
    [0, 1],
    [energies.length - 1, -1],
  ] as const) {
    for (let frame = edge; Math.abs(frame - edge) < CONSONANT_FRAMES; frame += step) {
      if (!isSound(frame) || energies[frame]! < consonant) break;
      missed[frame] = true;
    }
  }
  for (let frame = 0, run = 0; frame < energies.length; frame++) {
    run = isSound(frame) && isVoiced(pcm.subarray(from + frame * FRAME_SAMPLES, to)) ? run + 1 : 0;
    if (run >= SYLLABLE_FRAMES)
      missed.fill(true, Math.max(0, frame + 1 - run - CONSONANT_FRAMES), frame + 1 + CONSONANT_FRAMES);
  }
  return missed;
}

/** Cuts each quiet stretch of a pause down to its first `after` and its last `before` samples. */
function cutsIn(pcm: Int16Array, [from, to]: Span, after: number, before: number): Span[] {
  if (to - from <= after + before + FRAME_SAMPLES) return [];
  const cuts: Span[] = [];
  let quietFrom = from;
  const endQuiet = (at: number): void => {
    if (at - quietFrom > after + before + FRAME_SAMPLES) cuts.push([quietFrom + after, at - before]);
  };
  findMissedSpeech(pcm, [from, to]).forEach((isMissed, frame) => {
    if (!isMissed) return;
    endQuiet(from + frame * FRAME_SAMPLES);
    quietFrom = from + (frame + 1) * FRAME_SAMPLES;
  });
  endQuiet(to);
  return cuts;
}

export interface PauseLengths {
  /** Shorter pauses are left as they are. */
  longSeconds: number;
  /** What is left of a long one. */
  keptSeconds: number;
}

/** The stretches to leave out, in order. */
export function pauseCuts(pcm: Int16Array, speech: readonly Span[], lengths: PauseLengths): Span[] {
  const kept = secondsToSamples(lengths.keptSeconds);
  // An earlier request for the line may have ended this far into the pause.
  const after = Math.max(END_PAD_SAMPLES, Math.floor(kept / 2));
  const starts = speech.length > 0 ? [...speech.map(([from]) => from), pcm.length] : [];
  return starts.flatMap((to, index) => {
    if (index === 0) return cutsIn(pcm, [0, to], 0, PRE_ROLL_SAMPLES);
    const from = speech[index - 1]![1];
    return to - from < secondsToSamples(lengths.longSeconds)
      ? []
      : cutsIn(pcm, [from, to], after, kept - after);
  });
}
