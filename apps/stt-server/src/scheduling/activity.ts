import type { ServerMessage } from '@saywire/protocol';

/** Someone who has just opened a stream, or just finished a line, is likely to speak within this time. */
const LIKELY_TO_SPEAK_MS = 3000;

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
