import type { HeardUtterance } from '../hands-free/live-utterance.js';
import { matchPhrase } from '../hands-free/spoken-commands.js';

/** How long after the wake phrase alone the request may begin. */
const AWAKE_MS = 8000;

/** Picks the requests out of the hands-free utterances. */
export class WakePhrase {
  private awakeUntilMs = 0;

  /** The request, which is empty while it is still to come, or undefined for an utterance that is not for the assistant. */
  requestIn(phrase: string, utterance: HeardUtterance): string | undefined {
    // The polished text may have been written by an LLM that saw the screen.
    const { raw, startedAtMs, endedAtMs } = utterance;
    const request = matchPhrase(phrase, raw) ?? matchPhrase(`${phrase} {words}`, raw);
    const wasAwake = startedAtMs < this.awakeUntilMs;
    this.awakeUntilMs = request === '' ? endedAtMs + AWAKE_MS : 0;
    return request ?? (wasAwake ? raw : undefined);
  }

  isAwake(nowMs: number): boolean {
    return nowMs < this.awakeUntilMs;
  }

  sleep(): void {
    this.awakeUntilMs = 0;
  }
}
