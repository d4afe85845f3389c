import { HELD_LINE } from './line-policy.js';
import {
  joinSegments,
  Segmenter,
  splitSegment,
  type LineFinder,
  type OpenSegment,
  type Segment,
  type SegmenterOptions,
} from './segmenter.js';

/**
 * Finds the lines of a `wholeTake` stream: it joins ordinary lines until a flush or a limit. Speech after a long pause
 * must therefore be sure enough to open a line, so a click or a breath does not prolong the take.
 */
export class TakeSegmenter implements LineFinder {
  private readonly ordinary: Segmenter;
  /** The ordinary lines that have closed, as one. */
  private held: Segment | undefined;

  /** `onHeld` gets the open line wherever an ordinary one would have closed. */
  constructor(
    options: SegmenterOptions,
    private readonly onHeld: (open: OpenSegment) => void,
  ) {
    this.ordinary = new Segmenter(options);
  }

  get position(): number {
    return this.ordinary.position;
  }

  get settled(): number {
    return this.held?.start ?? this.ordinary.settled;
  }

  get nearlyOpen(): boolean {
    return this.ordinary.nearlyOpen;
  }

  get open(): OpenSegment | undefined {
    const { held } = this;
    const { open } = this.ordinary;
    if (!held) return open;
    if (open) return { ...joinSegments(held, open), pauseSamples: open.pauseSamples };
    return { ...held, pauseSamples: this.position - held.speech.at(-1)![1] };
  }

  push(probability: number, energy: number, samples?: number): Segment | undefined {
    const closed = this.ordinary.push(probability, energy, samples);
    if (!closed && !this.held) return undefined;
    if (closed) this.hold(closed);
    const { start, end } = this.held!;
    const isSpeaking = this.ordinary.open !== undefined;
    if (!closed)
      return !isSpeaking && this.position - end >= HELD_LINE.pauseSamples ? this.close() : undefined;
    if (end - start >= (isSpeaking ? HELD_LINE.cutSamples : HELD_LINE.longSamples)) return this.close();
    this.onHeld(this.open!);
    return undefined;
  }

  split(at: number): Segment {
    const [head] = splitSegment(this.open!, at);
    if (at >= (this.ordinary.open?.start ?? Infinity)) {
      this.ordinary.split(at);
      this.held = undefined;
    } else this.held = splitSegment({ ...this.held!, end: Math.max(at, this.held!.end) }, at)[1];
    return head;
  }

  flush(end: number): Segment | undefined {
    const closed = this.ordinary.flush(end);
    if (closed) this.hold(closed);
    return this.close();
  }

  private hold(line: Segment): void {
    this.held = this.held ? joinSegments(this.held, line) : line;
  }

  private close(): Segment | undefined {
    const { held } = this;
    this.held = undefined;
    return held;
  }
}
