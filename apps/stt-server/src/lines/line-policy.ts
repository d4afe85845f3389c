// Where lines begin and end. Cutting speech costs accuracy, since the model loses the context, and a long line
// costs time at release. So a line takes a long pause to end at first, and less as it grows.
import { samplesToSeconds, secondsToSamples } from '@saywire/protocol';

/** A pause ends when a frame scores this much... */
export const SPEECH_RESUMES = 0.5;
/** ...and begins when one scores less than this. Scores above it also add up towards opening a line. */
export const SPEECH_CONTINUES = 0.3;
/** What four sure frames (128 ms) add up to. The shortest words reach it; clicks and most coughs do not. */
export const OPENING_EVIDENCE = 2.4;
/** Evidence that took longer than this to gather is dated from this far back. */
export const MAX_ONSET_SAMPLES = secondsToSamples(1);
/** The detector hears soft first sounds late. */
export const PRE_ROLL_SAMPLES = secondsToSamples(0.4);
/**
 * A line's audio ends this long after its speech, and from then on its final request is known. The detector itself
 * lets go about 0.1 s after the last sound, so little more is needed, and every millisecond here delays the final.
 */
export const END_PAD_SAMPLES = secondsToSamples(0.064);

/**
 * In a quiet room the detector may go on for 0.2 s after the sound has died away. So a frame with this share of the
 * recent peak's energy (-38 dB) counts as a pause at once, for a few frames: after that it may be a softer speaker.
 */
export const HUSH_SHARE = 10 ** -3.8;
export const MAX_HUSH_FRAMES = 8;

export const MAX_LINE_SECONDS = 25;
/** A line with no pause is cut at the quietest point between these two distances from its end. */
export const CUT_SEARCH_SAMPLES = secondsToSamples(5);
export const CUT_MARGIN_SAMPLES = secondsToSamples(0.8);

/** The limits of a line that `wholeTake` holds open. With its last ordinary line, it stays under three minutes. */
export const HELD_LINE = {
  /** A pause that completes it all the same. */
  pauseSamples: secondsToSamples(30),
  /** From this length on, it ends at an ordinary line's pause... */
  longSamples: secondsToSamples(120),
  /** ...and from this one, also where an ordinary line is cut for its length. */
  cutSamples: secondsToSamples(150),
  mostSeconds: 180,
};

/** The lines of a file that are heard in one request. */
export const STRETCH = {
  /** A recording of this length is heard whole. */
  mostSamples: secondsToSamples(MAX_LINE_SECONDS),
  /** A longer one is heard in stretches of at least this, as attention's cost grows with the square of the length. */
  leastSamples: secondsToSamples(6),
  /**
   * A pause between these lengths after a long line mostly ends a sentence, so Whisper is spared hearing past it.
   * A shorter one falls within a sentence, and a longer one may be for thought.
   */
  sentencePause: { from: secondsToSamples(0.3), to: secondsToSamples(0.9) },
  /** Nothing is heard across a longer pause. */
  pauseSamples: secondsToSamples(5),
  /** With no audio for this long, the lines that have closed are heard as they are. */
  idleSenderMs: 2000,
};

/**
 * The detector is slow to trust a word that begins on a take's first sample. So a take up to this long is scored again
 * after some frames of silence, if no line opened in it, or if it is all one word of which the detector was not sure.
 */
export const SECOND_HEARING = { takeSamples: secondsToSamples(2), silentFrames: 10, surePeak: 0.98 };

/** Points of [length of the line, pause that ends it], in seconds, joined by straight lines. */
export type PauseCurve = readonly (readonly [number, number])[];

export const PAUSE_CURVES = {
  live: [
    [5, 0.9],
    [9, 0.55],
    [13, 0.3],
    [19, 0.16],
  ],
  // Nobody waits for one line of a file, so a short one waits longer for more context. Attention's cost grows with
  // the square of a line's length, so long ones end as soon as live ones do.
  file: [
    [5, 1.2],
    [9, 0.55],
    [14, 0.25],
    [19, 0.16],
  ],
} as const satisfies Record<string, PauseCurve>;

export function closingPauseSamples(curve: PauseCurve, lineSamples: number): number {
  const seconds = samplesToSeconds(lineSamples);
  const next = curve.findIndex(([length]) => length > seconds);
  if (next <= 0) return secondsToSamples(curve.at(next)![1]);
  const [[fromLength, fromPause], [toLength, toPause]] = [curve[next - 1]!, curve[next]!];
  return secondsToSamples(
    fromPause + ((toPause - fromPause) * (seconds - fromLength)) / (toLength - fromLength),
  );
}
