import type { AssistantMessage } from '@saywire/protocol';

const MAX_EXCHANGES = 6;
/** With a request and its selection, this stays under the gateway's limit on a request. */
const MAX_BYTES = 80_000;
const MAX_MESSAGES = 60;

export interface Conversation {
  messages: AssistantMessage[];
  /** Text from the screen is in it, or was in view when one of its answers was written. */
  hasScreenText: boolean;
}

/** The latest requests with their answers. Nothing here is ever written to disk. */
export class Memory {
  private exchanges: (Conversation & { expiresAtMs: number })[] = [];

  /** Also lets go of what has expired. */
  recall(nowMs: number): Conversation {
    this.exchanges = this.exchanges.filter(({ expiresAtMs }) => expiresAtMs > nowMs);
    return this.whole();
  }

  add(exchange: Conversation, expiresAtMs: number): void {
    this.exchanges = [...this.exchanges, { ...exchange, expiresAtMs }].slice(-MAX_EXCHANGES);
    const isTooLong = ({ messages }: Conversation): boolean =>
      messages.length > MAX_MESSAGES || Buffer.byteLength(JSON.stringify(messages)) > MAX_BYTES;
    while (isTooLong(this.whole())) this.exchanges.shift();
  }

  clear(): void {
    this.exchanges = [];
  }

  private whole(): Conversation {
    return {
      messages: this.exchanges.flatMap(({ messages }) => messages),
      hasScreenText: this.exchanges.some(({ hasScreenText }) => hasScreenText),
    };
  }
}
