import type { ModelSpec } from '../checkpoint/model-spec.js';

/** People seldom change language, and a word or two is poor evidence, so the last line's gets this head start. */
const HINT_LOGIT_BONUS = Math.log(20);

/** The likeliest of the allowed languages, and its probability among them. */
export function detectLanguage(
  specialLogits: Float32Array,
  tokens: ModelSpec['tokens'],
  allowed: readonly string[],
  hint?: string,
): { language: string; probability: number } {
  const score = (code: string): number =>
    specialLogits[tokens.languages[code]! - tokens.end]! + (code === hint ? HINT_LOGIT_BONUS : 0);
  const language = allowed.reduce((best, code) => (score(code) > score(best) ? code : best));
  const odds = allowed.reduce((sum, code) => sum + Math.exp(score(code) - score(language)), 0);
  return { language, probability: 1 / odds };
}

export function noSpeechProbability(specialLogits: Float32Array, tokens: ModelSpec['tokens']): number {
  const logit = specialLogits[tokens.noSpeech - tokens.end]!;
  return 1 / specialLogits.reduce((sum, other) => sum + Math.exp(other - logit), 0);
}
