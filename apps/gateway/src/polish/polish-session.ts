import {
  cleanUp,
  countWords,
  keepsCase,
  reviewTidying,
  usableText,
  type CleanUpOptions,
  type Passage,
  type Replaced,
} from '@saywire/cleanup';
import { appKindOf, fitToCursor, POLISH_LIMITS, textOf, type PolishResult } from '@saywire/protocol';
import type { Term, Vocabulary } from '../dictionary/vocabulary.js';
import type { Principal } from '../http/principal.js';
import type { PolishCalls } from '../quotas/reservation.js';
import { fallback, type Fallback } from './fallback.js';
import { unframe } from './framing.js';
import type { LlmRoute, LlmRouter } from './llm/router.js';
import { isTidying, kindOfMode } from './modes.js';
import { buildChat, type PolishOrder } from './prompts.js';

/** Given less, a model tends to reply "Okay" or nothing. */
const FEWEST_WORDS = 4;
/** Twenty minutes of speech, and about what a model writes in one reply. */
const MOST_CHARS = 20_000;

export interface SessionParts {
  principal: Principal;
  order: PolishOrder;
  vocabulary: Vocabulary;
  router: LlmRouter;
  calls: PolishCalls;
  speculativeCalls: number;
  onRuleError(error: unknown): void;
  onResult?: ((result: PolishResult) => void) | undefined;
}

interface Cleaned extends Replaced, CleanUpOptions {
  /** The text before the rules. */
  heard: string;
  hasFailed?: boolean;
  language: string | undefined;
}

/** `terms` are those of the dictionary that the LLM was shown. */
type Outcome = { text: string; endpoint: string; terms: Term[] } | Fallback;

interface Call {
  key: string;
  outcome: Promise<Outcome>;
  abort: AbortController;
}

/** Texts that differ only in capitals, commas and full stops get the same polish. */
const equivalenceKey = (text: string): string => text.toLowerCase().replace(/[,.](?= |$)|[，。]/g, '');
const elapsedMs = (from: number, to: number): number => Math.round((to - from) * 10) / 10;

/** Polishes the takes of one stream or request, one after another. It always gives the best text it has. */
export class PolishSession {
  private call: Call | undefined;
  private speculations = 0;
  /** The end of this session's earlier takes, which the next one follows. */
  private written = '';

  constructor(private readonly parts: SessionParts) {}

  get usesLlm(): boolean {
    return kindOfMode(this.parts.order.mode) !== 'plain';
  }

  /** Starts on the text so far, in the hope that nothing more will be said. */
  speculate(passages: readonly Passage[]): void {
    if (this.speculations >= this.parts.speculativeCalls) return;
    const cleaned = this.clean(passages);
    const route = this.routeFor(cleaned);
    if (this.call?.key === equivalenceKey(cleaned.text)) return;
    if ('reason' in route && route.reason === 'too_short') return;
    // Counted even with no LLM to ask, or a long meeting would be cleaned anew in every pause.
    this.speculations++;
    if ('endpoints' in route) this.start(cleaned, route, performance.now() + route.deadlineMs);
  }

  /** `recognitionMs` is how long the take's last words were waited for. */
  async finish(passages: readonly Passage[], recognitionMs = 0): Promise<PolishResult> {
    const result = this.fit(await this.bestResult(passages, recognitionMs), passages[0]?.language);
    this.parts.onResult?.(result);
    return result;
  }

  cancel(): void {
    this.call?.abort.abort();
    this.call = undefined;
  }

  private async bestResult(passages: readonly Passage[], recognitionMs: number): Promise<PolishResult> {
    const { order, calls } = this.parts;
    const startedAt = performance.now();
    const raw = textOf(passages);
    const cleaned = order.mode === 'raw' ? undefined : this.clean(passages);
    const cleanedAt = performance.now();
    const asked = cleaned && this.usesLlm ? await this.ask(cleaned) : undefined;
    this.cancel();
    this.speculations = 0;

    const endedAt = performance.now();
    const timings = {
      recognitionMs: elapsedMs(0, recognitionMs),
      cleanMs: elapsedMs(startedAt, cleanedAt),
      llmMs: asked ? elapsedMs(cleanedAt, endedAt) : 0,
      totalMs: elapsedMs(startedAt - recognitionMs, endedAt),
    };
    const result = { text: cleaned?.text ?? raw, raw, mode: order.mode, fallback: null, timings };
    if (!asked)
      return cleaned?.hasFailed ? { ...result, mode: 'raw', fallback: fallback('rules_failed') } : result;
    const { outcome, speculative } = asked;
    if ('text' in outcome && calls.usePolishCall()) {
      return { ...result, text: outcome.text, llm: { endpoint: outcome.endpoint, speculative } };
    }
    const why = 'text' in outcome ? fallback('quota_exceeded', calls.polishRefusal?.message) : outcome;
    // Here the words were an instruction, and inserting them would destroy the selection.
    if (this.worksOnSelection) return { ...result, text: order.selection!, mode: 'unchanged', fallback: why };
    return { ...result, mode: 'clean', fallback: why };
  }

  private fit(result: PolishResult, language: string | undefined): PolishResult {
    const { order, vocabulary } = this.parts;
    const { context = {}, skipRules } = order;
    if (order.mode === 'raw' || this.worksOnSelection || !result.text) return result;
    const take = { ...result, keepsCase: keepsCase({ text: result.text, language }, vocabulary.tables) };
    if (skipRules?.includes('cursor')) return take;
    const beforeCursor = context.beforeCursor?.concat(this.written);
    const text = fitToCursor(take, { ...context, beforeCursor, appKind: appKindOf(context) });
    this.written = (this.written + text).slice(-POLISH_LIMITS.nearbyChars);
    return { ...take, text };
  }

  private get worksOnSelection(): boolean {
    const { mode, template, selection } = this.parts.order;
    return !!selection && (mode === 'rewrite' || mode === 'compose' || !!template?.includes('{selected}'));
  }

  private clean(passages: readonly Passage[]): Cleaned {
    const { order, vocabulary } = this.parts;
    const options = { appKind: appKindOf(order.context), skipRules: order.skipRules };
    const heard = textOf(passages);
    const take = { ...options, heard, language: passages[0]?.language };
    try {
      return { ...take, ...cleanUp(passages, vocabulary.tables, options) };
    } catch (error) {
      // A fault in a rule must not cost the words.
      this.parts.onRuleError(error);
      return { ...take, text: heard, snippets: [], hasFailed: true };
    }
  }

  private routeFor({ text, snippets }: Cleaned): LlmRoute | Fallback {
    const { order, principal, router, calls } = this.parts;
    if (text.length > MOST_CHARS && snippets[0] !== text) return fallback('too_long');
    const words = countWords(text);
    if (isTidying(order.mode) && snippets[0] === text) return fallback('snippet');
    const needsWords = !(order.template && this.worksOnSelection && !order.template.includes('{text}'));
    if (needsWords && words < (isTidying(order.mode) ? FEWEST_WORDS : 1)) return fallback('too_short');
    const route = router.route(
      principal,
      order.mode,
      words + (this.worksOnSelection ? countWords(order.selection!) : 0),
    );
    return 'endpoints' in route && calls.polishRefusal
      ? fallback('quota_exceeded', calls.polishRefusal.message)
      : route;
  }

  private async ask(cleaned: Cleaned): Promise<{ outcome: Outcome; speculative: boolean }> {
    const route = this.routeFor(cleaned);
    if ('reason' in route) return { outcome: route, speculative: false };
    const endsAt = performance.now() + route.deadlineMs;
    const early = this.call;
    if (early?.key === equivalenceKey(cleaned.text)) {
      const outcome = await early.outcome;
      const mayDoBetter =
        'reason' in outcome && outcome.reason === 'llm_failed' && !early.abort.signal.aborted;
      if (!mayDoBetter) return { outcome: this.review(cleaned, outcome), speculative: true };
    }
    const outcome = await this.start(cleaned, route, endsAt).outcome;
    return { outcome: this.review(cleaned, outcome), speculative: false };
  }

  private start(cleaned: Cleaned, route: LlmRoute, endsAt: number): Call {
    this.cancel();
    const abort = new AbortController();
    const outcome = this.polish(cleaned, route, endsAt, abort.signal).catch(() => fallback('llm_failed'));
    this.call = { key: equivalenceKey(cleaned.text), outcome, abort };
    return this.call;
  }

  private async polish(
    cleaned: Cleaned,
    route: LlmRoute,
    endsAt: number,
    signal: AbortSignal,
  ): Promise<Outcome> {
    const { order, vocabulary, router } = this.parts;
    const { selection = '', clipboard = '' } = order;
    const terms = vocabulary.promptTerms(cleaned.text);
    const reply = await router.complete(route, buildChat(order, cleaned.text, terms), endsAt, signal);
    if ('reason' in reply) return reply;
    if (!reply.isComplete) return fallback('cut_short');
    const text = unframe(usableText(reply.text, cleaned.text + selection + clipboard));
    return text ? { text, endpoint: reply.endpoint, terms } : fallback('empty_output');
  }

  /** Checks a tidied text against the final one. A call that began in a pause may have been given other punctuation. */
  private review(cleaned: Cleaned, outcome: Outcome): Outcome {
    const { mode, context = {} } = this.parts.order;
    if ('reason' in outcome || !isTidying(mode)) return outcome;
    const { windowTitle = '', beforeCursor = '', afterCursor = '', hint } = context;
    const terms = outcome.terms.map((term) => term.text);
    const verdict = reviewTidying({
      ...cleaned,
      mode,
      input: cleaned.text,
      output: outcome.text,
      vocabulary: [...terms, windowTitle, beforeCursor, afterCursor],
      hasStyle: !!hint?.trim(),
    });
    return 'fault' in verdict ? fallback(verdict.fault) : { ...outcome, ...verdict };
  }
}
