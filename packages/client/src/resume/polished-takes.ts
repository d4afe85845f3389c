import {
  joinPolishResults,
  joinTexts,
  POLISH_LIMITS,
  polishResultSchema,
  type PolishContext,
  type PolishResult,
  type ServerMessage,
} from '@saywire/protocol';

/**
 * The takes of a stream that gateways have polished, and the text of the open one. After a reconnect the gateway knows
 * nothing of what came before, so the client tells it the open take's text, and joins the results at the end.
 */
export class PolishedTakes {
  /** For the whole stream, once a gateway has polished it. */
  result: PolishResult | undefined;
  private readonly earlier: PolishResult[] = [];
  private onThisConnection: PolishResult[] = [];
  private unpolished: string[] = [];

  /** Gives the open take's text so far, for the next gateway to carry on from. */
  reconnect(): string {
    this.earlier.push(...this.onThisConnection);
    this.onThisConnection = [];
    const text = joinTexts(this.unpolished);
    if (text.length <= POLISH_LIMITS.textChars) return text;
    const fallback = {
      reason: 'too_long',
      message: 'The text before the connection broke was too long to send again.',
    };
    const timings = { recognitionMs: 0, cleanMs: 0, llmMs: 0, totalMs: 0 };
    this.earlier.push({ text, raw: text, mode: 'raw', fallback, timings });
    this.unpolished = [];
    return '';
  }

  /** The next gateway fits its first take after those that earlier ones have written. */
  movedCursor(context: PolishContext): PolishContext {
    if (context.beforeCursor === undefined || this.earlier.length === 0) return context;
    const written = context.beforeCursor + joinPolishResults(this.earlier).text;
    return { ...context, beforeCursor: written.slice(-POLISH_LIMITS.nearbyChars) };
  }

  accept(message: ServerMessage): void {
    if (message.type === 'line.completed') this.unpolished.push(message.line.text);
    else if (message.type === 'flushed' && message.take) {
      this.onThisConnection.push(message.take);
      this.unpolished = [];
    } else if (message.type === 'done' && message.raw !== undefined) {
      const last = polishResultSchema.safeParse(message).data;
      if (last) this.result = joinPolishResults([...this.earlier, last]);
    }
  }
}
