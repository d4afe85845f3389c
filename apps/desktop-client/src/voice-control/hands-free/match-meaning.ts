import type { IntentRecognizer } from '@saywire/client';
import { SaywireError } from '@saywire/protocol';
import type { ServerLink } from '../../server/server-link.js';

/** The utterance's text waits for the answer. */
const ANSWER_WITHIN_MS = 5000;

/** Asks the server which command an utterance means. An utterance that cannot be judged is text. */
export class MeaningMatcher {
  private known: { key: string; intents: IntentRecognizer } | undefined;
  private isRefused = false;

  constructor(
    private readonly server: ServerLink,
    private readonly onRefused: (error: SaywireError) => void,
  ) {}

  /** A server that has refused is asked again. */
  reset(): void {
    [this.known, this.isRefused] = [undefined, false];
  }

  async match(text: string, groups: string[][]): Promise<string | undefined> {
    if (this.isRefused) return undefined;
    try {
      const key = JSON.stringify([await this.server.access(), groups]);
      if (this.known?.key !== key) {
        const intents = (await this.server.client()).intents();
        for (const phrases of groups) intents.on(phrases, () => {});
        this.known = { key, intents };
      }
      return (await this.known.intents.match(text, { signal: AbortSignal.timeout(ANSWER_WITHIN_MS) }))
        ?.intent;
    } catch (cause) {
      const error = SaywireError.from(cause);
      if (!this.isRefused && ['unsupported_option', 'not_found'].includes(error.code)) {
        this.isRefused = true;
        this.onRefused(new SaywireError(error.code, `Commands need their exact words. ${error.message}`));
      }
      return undefined;
    }
  }
}
