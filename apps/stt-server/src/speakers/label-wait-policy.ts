import { samplesToSeconds } from '@saywire/protocol';

/** Audio this far ahead of the clock is a file being played back, so nobody is waiting to type its words. */
const PLAYBACK_LEAD_SECONDS = { asked: 2, unasked: 20 };
/** How long a line that ended at a pause may wait for a label that nobody asked for. It is rarely needed. */
export const GRACE_MS = 250;

/** Decides how long a line with its text ready may wait for its speaker. */
export class LabelWaitPolicy {
  private aheadSeconds = 0;
  private heardAtMs: number | undefined;
  /** Lines that start before this are being played back. */
  private playbackUntil = -Infinity;

  /** `asked` means that the client said `speakers: true`. */
  constructor(
    private readonly asked: boolean,
    private end: number,
  ) {}

  hear(end: number, nowMs: number): void {
    const elapsedSeconds = (nowMs - (this.heardAtMs ?? nowMs)) / 1000;
    this.aheadSeconds = Math.max(0, this.aheadSeconds - elapsedSeconds) + samplesToSeconds(end - this.end);
    this.heardAtMs = nowMs;
    this.end = end;
    this.noteLead(this.aheadSeconds);
  }

  /** A line has closed. Playback that the server slows down gains nothing on the clock, but stays far ahead of its lines. */
  closed(lineEnd: number): void {
    this.noteLead(samplesToSeconds(this.end - lineEnd));
  }

  isPlayback(lineStart: number): boolean {
    return lineStart < this.playbackUntil;
  }

  /** `released` means that a `flush` or a `stop` is unanswered. */
  waits(line: { start: number; inGrace: boolean }, released: boolean): boolean {
    return this.isPlayback(line.start) || (!released && (this.asked || line.inGrace));
  }

  private noteLead(seconds: number): void {
    if (seconds > PLAYBACK_LEAD_SECONDS[this.asked ? 'asked' : 'unasked']) this.playbackUntil = this.end;
  }
}
