import { api, EMBEDDING_LIMITS, SaywireError, type Line } from '@saywire/protocol';
import type { BaseClient } from '../base-client.js';
import type { TranscriptListener } from '../stream/listeners.js';
import { choose } from './choose.js';
import { mayMean, read, type Reading } from './reading.js';

/** Chosen on the tuning half of load-tests/intent-cases. docs/reference/benchmarks.md has the figures on either side of it. */
export const DEFAULT_INTENT_THRESHOLD = 0.7;
const MAX_PHRASES = 1000;

export interface IntentMatch {
  /** The first of the phrases that were given together. */
  intent: string;
  /** The one that was closest. */
  phrase: string;
  text: string;
  /** The cosine of the two embeddings, or 1 if the words are the same. */
  similarity: number;
}

export type IntentHandler = (match: IntentMatch, line: Line) => unknown;

export interface IntentOptions {
  /** The least similarity that fires, from 0 to 1. */
  threshold?: number | undefined;
  /** Hears each line with words that fired nothing, in its turn among the handlers. */
  onUnmatched?(line: Line): unknown;
  /** The line could not be compared. The default is the client's `onListenerError`. */
  onError?(error: SaywireError, line: Line): unknown;
}

interface Phrase {
  text: string;
  reading: Reading;
  intent: { name: string; threshold: number; handler: IntentHandler };
  vector?: number[] | undefined;
}

const dot = (one: number[], other: number[]): number =>
  one.reduce((sum, value, at) => sum + value * other[at]!, 0);

function checked(threshold: number): number {
  if (threshold > 0 && threshold <= 1) return threshold;
  throw new SaywireError(
    'bad_message',
    `"threshold" must be above 0 and at most 1. Try ${DEFAULT_INTENT_THRESHOLD}.`,
  );
}

/** Calls at most one handler for each completed line, by what the line means. Made by `SaywireClient.intents`. */
export class IntentRecognizer implements TranscriptListener {
  private readonly threshold: number;
  private phrases: Phrase[] = [];
  private queue: Promise<void> = Promise.resolve();
  private streamFailures = 0;

  constructor(
    private readonly client: Pick<BaseClient, 'call'>,
    private readonly options: IntentOptions,
    private readonly onListenerError: (error: unknown) => void,
  ) {
    this.threshold = checked(options.threshold ?? DEFAULT_INTENT_THRESHOLD);
  }

  /** Several phrases are ways of saying one thing. Gives a function that removes them. */
  on(
    phrases: string | readonly string[],
    handler: IntentHandler,
    { threshold = this.threshold }: Pick<IntentOptions, 'threshold'> = {},
  ): () => void {
    const texts = [phrases].flat();
    const intent = { name: texts[0] ?? '', threshold: checked(threshold), handler };
    const added = texts.map((text) => ({ text, reading: read(text), intent }));
    const isUnfit = ({ reading: { core } }: Phrase): boolean =>
      !core || core.length > EMBEDDING_LIMITS.textChars;
    if (added.length === 0 || added.some(isUnfit)) {
      const message = `Give one or more phrases, each with words and up to ${EMBEDDING_LIMITS.textChars} characters.`;
      throw new SaywireError('bad_message', message);
    }
    if (this.phrases.length + added.length > MAX_PHRASES) {
      throw new SaywireError(
        'limit_exceeded',
        `A listener may have ${MAX_PHRASES} phrases. Remove some first.`,
      );
    }
    this.phrases = [...this.phrases, ...added];
    return () => void (this.phrases = this.phrases.filter((phrase) => phrase.intent !== intent));
  }

  /** Embeds the phrases now, so that the first line need not wait. Throws if the server has intents turned off. */
  async prepare({ signal }: { signal?: AbortSignal } = {}): Promise<void> {
    await this.embed(this.phrases, signal);
  }

  /** What a text means, with no handler called. */
  async match(text: string, { signal }: { signal?: AbortSignal } = {}): Promise<IntentMatch | undefined> {
    return (await this.find(text, signal))?.match;
  }

  /** Resolves when every line so far has been matched and its handler has finished. */
  settled(): Promise<void> {
    return this.queue;
  }

  onLineCompleted(line: Line): void {
    if (!line.text) return;
    const failuresBefore = this.streamFailures;
    const isCurrent = (): boolean => this.streamFailures === failuresBefore;
    this.queue = this.queue.then(() => this.dispatch(line, isCurrent)).catch(this.onListenerError);
  }

  /** A stream that fails completes its open line with the words so far, and half a sentence is no command. */
  onError(): void {
    this.streamFailures++;
  }

  private async dispatch(line: Line, isCurrent: () => boolean): Promise<void> {
    const { onUnmatched, onError = (error) => this.onListenerError(error) } = this.options;
    const found = await this.find(line.text).catch((error: unknown) => SaywireError.from(error));
    if (found instanceof SaywireError) await onError(found, line);
    else if (found && isCurrent()) await found.handler(found.match, line);
    else await onUnmatched?.(line);
  }

  private async find(
    text: string,
    signal?: AbortSignal,
  ): Promise<{ match: IntentMatch; handler: IntentHandler } | undefined> {
    const reading = read(text);
    const same = this.phrases.find((phrase) => phrase.reading.core === reading.core);
    const best = same ? { ...same, similarity: 1 } : await this.closest(reading, signal);
    if (!best) return undefined;
    const { intent, similarity } = best;
    return { match: { intent: intent.name, phrase: best.text, text, similarity }, handler: intent.handler };
  }

  private async closest(
    reading: Reading,
    signal: AbortSignal | undefined,
  ): Promise<(Phrase & { similarity: number }) | undefined> {
    if (!reading.core || reading.core.length > EMBEDDING_LIMITS.textChars) return undefined;
    const possible = this.phrases.filter((phrase) => mayMean(reading, phrase.reading));
    if (possible.length === 0) return undefined;
    const line: Pick<Phrase, 'reading' | 'vector'> = { reading };
    await this.embed([line, ...possible], signal);
    const stillWanted = new Set(this.phrases);
    return choose(
      possible
        .filter((phrase) => stillWanted.has(phrase))
        .map((phrase) => ({ ...phrase, similarity: Math.min(1, dot(line.vector!, phrase.vector!)) })),
    );
  }

  /** Gives a vector to each that has none. */
  private async embed(
    all: Pick<Phrase, 'reading' | 'vector'>[],
    signal: AbortSignal | undefined,
  ): Promise<void> {
    const lacking = all.filter(({ vector }) => !vector);
    while (lacking.length > 0) {
      const batch = lacking.splice(0, EMBEDDING_LIMITS.texts);
      const body = { texts: batch.map(({ reading }) => reading.core) };
      const { vectors } = await this.client.call(api.embeddings.create, { body, signal });
      batch.forEach((each, at) => (each.vector = vectors[at]));
    }
  }
}
