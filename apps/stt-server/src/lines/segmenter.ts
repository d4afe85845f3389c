import { FRAME_SAMPLES } from '../voice/frames.js';
import {
  closingPauseSamples,
  CUT_MARGIN_SAMPLES,
  CUT_SEARCH_SAMPLES,
  END_PAD_SAMPLES,
  HUSH_SHARE,
  MAX_HUSH_FRAMES,
  MAX_ONSET_SAMPLES,
  OPENING_EVIDENCE,
  PRE_ROLL_SAMPLES,
  SPEECH_CONTINUES,
  SPEECH_RESUMES,
  type PauseCurve,
} from './line-policy.js';

/** Positions are samples from the stream's start. */
export interface Segment {
  start: number;
  end: number;
  speech: [number, number][];
  /** The detector's highest score since the line opened. */
  voicePeak?: number;
  /** The next line starts where this one ends, with no pause or release between them. */
  isCut?: boolean;
}

export interface OpenSegment extends Segment {
  /** How long the speaker has been silent. From END_PAD_SAMPLES on, `end` moves only if they speak again. */
  pauseSamples: number;
}

export interface SegmenterOptions {
  start: number;
  pauses: PauseCurve;
  maxLineSamples: number;
}

/** The second part starts on the very sample where the first ends, so no audio is lost or heard twice. */
export function splitSegment(
  { start, end, speech, voicePeak, isCut }: Segment,
  at: number,
): [Segment, Segment] {
  const within = (low: number, high: number): Segment => ({
    start: low,
    end: high,
    voicePeak,
    speech: speech
      .filter(([from, to]) => to > low && from < high)
      .map(([from, to]) => [Math.max(from, low), Math.min(to, high)]),
  });
  return [
    { ...within(start, at), isCut: true },
    { ...within(at, end), ...(isCut && { isCut }) },
  ];
}

/** Two lines and the pause between them, as one. It undoes `splitSegment`. */
export function joinSegments(first: Segment, second: Segment): Segment {
  const speech = [...first.speech, ...second.speech];
  const [before, after] = [first.speech.at(-1), second.speech[0]];
  if (before && before[1] === after?.[0]) speech.splice(first.speech.length - 1, 2, [before[0], after[1]]);
  const voicePeak = Math.max(first.voicePeak ?? 0, second.voicePeak ?? 0);
  return { start: first.start, end: second.end, speech, voicePeak, ...(second.isCut && { isCut: true }) };
}

export type LineFinder = Pick<Segmenter, keyof Segmenter>;

/** Frames on each side that count towards a point's loudness: the hush inside a "p" or "t" is shorter than that. */
const QUIET_RADIUS_FRAMES = 2;

/** Turns scored frames into lines. It has no clock and does no I/O, so the same frames give the same lines. */
export class Segmenter {
  private scored: number;
  /** No line may start before this: the end of the previous line, or the last flush. */
  private floor: number;
  private evidence = 0;
  private onset = 0;
  private line: Omit<Segment, 'end'> | undefined;
  private speaking = false;
  private hushFrames = 0;
  /** How many of the latest frames a hush is measured against. A long hush may be followed by a softer speaker. */
  private comparedFrames = 0;
  /** The loudness of the latest frames, oldest first. */
  private readonly recent: number[] = [];

  constructor(private readonly options: SegmenterOptions) {
    this.scored = this.floor = options.start;
  }

  /** Where the next frame starts. */
  get position(): number {
    return this.scored;
  }

  /** No line that has yet to close starts before this. */
  get settled(): number {
    if (this.line) return this.line.start;
    return Math.max(this.floor, (this.evidence > 0 ? this.onset : this.scored) - PRE_ROLL_SAMPLES);
  }

  get open(): OpenSegment | undefined {
    return this.line && { ...this.segment(), pauseSamples: this.scored - this.speechEnd };
  }

  /** Whether one more frame could open a line. If not, a flush need not wait for its last few samples' score. */
  get nearlyOpen(): boolean {
    return !this.line && this.evidence + 1 - SPEECH_CONTINUES >= OPENING_EVIDENCE;
  }

  /** Takes the next frame, which is short only before a flush. Gives the line that it closes, if any. */
  push(probability: number, energy: number, samples = FRAME_SAMPLES): Segment | undefined {
    const frameStart = this.scored;
    this.scored += samples;
    this.recent.push(energy * probability);
    if (this.recent.length > CUT_SEARCH_SAMPLES / FRAME_SAMPLES) this.recent.shift();
    this.comparedFrames++;
    if (!this.line) return void this.gatherEvidence(probability, frameStart);

    const { start, speech } = this.line;
    this.speaking = probability >= (this.speaking ? SPEECH_CONTINUES : SPEECH_RESUMES);
    const peak = Math.max(...this.recent.slice(-this.comparedFrames));
    this.hushFrames = energy < HUSH_SHARE * peak ? this.hushFrames + 1 : 0;
    if (this.hushFrames > MAX_HUSH_FRAMES) this.comparedFrames = 0;
    const hushed = this.hushFrames > 0 && this.hushFrames <= MAX_HUSH_FRAMES;
    if (hushed && this.speaking) return undefined;
    if (!this.speaking) {
      const needed = closingPauseSamples(this.options.pauses, this.speechEnd - start);
      return this.scored - this.speechEnd >= Math.max(needed, END_PAD_SAMPLES) ? this.close() : undefined;
    }
    this.line.voicePeak = Math.max(this.line.voicePeak ?? 0, probability);
    if (frameStart - this.speechEnd >= END_PAD_SAMPLES) speech.push([frameStart, this.scored]);
    else speech.at(-1)![1] = this.scored;
    return this.scored + END_PAD_SAMPLES - start > this.options.maxLineSamples
      ? this.split(this.quietestPoint(speech[0]![0]))
      : undefined;
  }

  /** Closes the open line at `at`, which has speech on both sides, and opens the next there. */
  split(at: number): Segment {
    const [head, tail] = splitSegment(this.segment(), at);
    this.floor = at;
    this.line = { start: at, speech: tail.speech, voicePeak: tail.voicePeak };
    return head;
  }

  /** Ends the take at `end`, which is less than a frame past `position`. Frames then count from there. */
  flush(end: number): Segment | undefined {
    this.scored = end;
    const closed = this.line && this.close();
    this.floor = end;
    this.evidence = 0;
    this.recent.length = 0;
    return closed;
  }

  private get speechEnd(): number {
    return this.line!.speech.at(-1)![1];
  }

  private segment(): Segment {
    const { start, speech, voicePeak } = this.line!;
    const end = Math.min(this.scored, this.speechEnd + END_PAD_SAMPLES);
    return { start, end, voicePeak, speech: speech.map(([from, to]) => [from, to]) };
  }

  private gatherEvidence(probability: number, frameStart: number): void {
    this.onset = this.evidence > 0 ? Math.max(this.onset, this.scored - MAX_ONSET_SAMPLES) : frameStart;
    this.evidence = Math.max(0, this.evidence + probability - SPEECH_CONTINUES);
    if (this.evidence < OPENING_EVIDENCE) return;
    this.line = { start: this.settled, speech: [[this.onset, this.scored]], voicePeak: probability };
    this.speaking = true;
    this.evidence = 0;
  }

  private close(): Segment {
    const closed = this.segment();
    this.floor = closed.end;
    this.line = undefined;
    return closed;
  }

  private quietestPoint(after: number): number {
    let best = { at: this.scored - CUT_MARGIN_SAMPLES, loudness: Infinity };
    for (let index = QUIET_RADIUS_FRAMES; index < this.recent.length; index++) {
      const at = this.scored - (this.recent.length - index - 0.5) * FRAME_SAMPLES;
      if (at <= after || at > this.scored - CUT_MARGIN_SAMPLES) continue;
      const around = this.recent.slice(index - QUIET_RADIUS_FRAMES, index + QUIET_RADIUS_FRAMES + 1);
      const loudness = around.reduce((sum, value) => sum + value);
      if (loudness <= best.loudness) best = { at, loudness };
    }
    return best.at;
  }
}
