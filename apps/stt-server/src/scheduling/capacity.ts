// The two figures that admission compares: how many people a model can keep up with, and who is speaking now.
import type { Recognition } from '@saywire/engine';
import type { ServerMessage } from '@saywire/protocol';

/** Past this share of the workers' time, finals begin to queue behind each other and every wait grows. */
const MOST_BUSY_SHARE = 0.9;
/** About this much of the latest speech decides the cost, so it follows the machine's state but not one odd line. */
const REMEMBERED_SECONDS = 120;
/** What the figure from a worker's warm-up counts for. */
const WARM_UP_SECONDS = 5;
/** A request for less than this is mostly fixed costs. */
const LEAST_SECONDS = 2;
/** Someone who has just opened a stream, or just finished a line, is likely to speak within this time. */
const LIKELY_TO_SPEAK_MS = 3000;

/** How many people a model's workers can keep up with, from what its finals have cost. */
export class Capacity {
  private workMs: number;
  private seconds = WARM_UP_SECONDS;

  constructor(msPerSecond: number) {
    this.workMs = msPerSecond * WARM_UP_SECONDS;
  }

  observe({ stageMs, encodedSeconds }: Recognition['stats'], audioSeconds: number): void {
    const seconds = encodedSeconds ?? audioSeconds;
    if (seconds < LEAST_SECONDS) return;
    const kept = Math.exp(-seconds / REMEMBERED_SECONDS);
    this.workMs = this.workMs * kept + Object.values(stageMs).reduce((sum, ms) => sum + ms, 0);
    this.seconds = this.seconds * kept + seconds;
  }

  speakers(workers: number): number {
    return Math.floor((MOST_BUSY_SHARE * workers * 1000 * this.seconds) / this.workMs);
  }
}

/** Whether a live stream has someone speaking into it. Only such streams cost the workers anything. */
export class Activity {
  private hasOpenLine = false;
  private sinceMs = performance.now();

  /** `hasBegun` is false for a socket that is only held ready. */
  constructor(private readonly hasBegun: () => boolean) {}

  get isSpeaking(): boolean {
    return this.hasOpenLine || (performance.now() - this.sinceMs < LIKELY_TO_SPEAK_MS && this.hasBegun());
  }

  follow({ type }: ServerMessage): void {
    if (type !== 'line.started' && type !== 'line.completed') return;
    this.hasOpenLine = type === 'line.started';
    this.sinceMs = performance.now();
  }
}
