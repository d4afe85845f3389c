import { joinTexts } from './line.js';
import type { PolishResult } from './polish.js';

/** One result for several takes: all their text, the first fallback, and the wait for the last. */
export function joinPolishResults(takes: readonly PolishResult[]): PolishResult {
  const last = takes.at(-1)!;
  const spoken = takes.filter((take) => take.raw);
  const { mode, fallback, llm } = spoken.find((take) => take.fallback) ?? spoken.at(-1) ?? last;
  const text = spoken.length > 0 ? joinTexts(spoken.map((take) => take.text)) : last.text;
  const raw = joinTexts(spoken.map((take) => take.raw));
  return { text, raw, mode, fallback, timings: last.timings, ...(llm && { llm }) };
}
