import { samplesToSeconds } from '@saywire/protocol';

/** Audio this far ahead of the clock is a recording being played in, so nobody is waiting to type its words. */
const RECORDING_SECONDS = { asked: 2, unasked: 20 };
/** How long a line that ended at a pause may wait for a label that nobody asked for. It is rarely needed. */
export const GRACE_MS = 250;

/** Decides how long a line with its text ready may wait for its speaker. */
export class Patience {
  private aheadSeconds = 0;
  private heardAtMs: number | undefined;
  /** Lines that start before this are part of a recording. */
  private recordingUntil = -Infinity;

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

  /** A sender that is being held back gains nothing on the clock, but its audio stays far ahead of the lines. */
  closed(lineEnd: number): void {
    this.noteLead(samplesToSeconds(this.end - lineEnd));
  }

  isRecording(lineStart: number): boolean {
    return lineStart < this.recordingUntil;
  }

  waits(line: { start: number; inGrace: boolean }, released: boolean): boolean {
    return this.isRecording(line.start) || (!released && (this.asked || line.inGrace));
  }

  private noteLead(seconds: number): void {
    if (seconds > RECORDING_SECONDS[this.asked ? 'asked' : 'unasked']) this.recordingUntil = this.end;
  }
}
