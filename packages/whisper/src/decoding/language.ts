import type { ModelSpec } from '../checkpoint/model-spec.js';

/** People seldom change language, and a word or two is poor evidence, so the last line's gets this head start. */
const HINT_ODDS = 20;

/** The probability of each allowed language. They add up to 1. */
export type LanguageShares = ReadonlyMap<string, number>;

export function languageShares(
  specialLogits: Float32Array,
  tokens: ModelSpec['tokens'],
  allowed: readonly string[],
): LanguageShares {
  const logits = allowed.map((code) => specialLogits[tokens.languages[code]! - tokens.end]!);
  const highest = Math.max(...logits);
  const sum = logits.reduce((total, logit) => total + Math.exp(logit - highest), 0);
  return new Map(allowed.map((code, i) => [code, Math.exp(logits[i]! - highest) / sum]));
}

/** The likeliest language and its probability, once the hinted one has had its head start. */
export function likeliestLanguage(
  shares: LanguageShares,
  hint?: string,
): { language: string; probability: number } {
  let best = { language: '', odds: -1 };
  let sum = 0;
  for (const [language, share] of shares) {
    const odds = language === hint ? share * HINT_ODDS : share;
    sum += odds;
    if (odds > best.odds) best = { language, odds };
  }
  return { language: best.language, probability: best.odds / sum };
}

export function noSpeechProbability(specialLogits: Float32Array, tokens: ModelSpec['tokens']): number {
  const logit = specialLogits[tokens.noSpeech - tokens.end]!;
  return 1 / specialLogits.reduce((sum, other) => sum + Math.exp(other - logit), 0);
}
