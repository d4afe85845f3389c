import { joinTexts } from './line.js';
import type { PolishResult } from './polish.js';
import { spaceBetween } from './text/sentence-edges.js';

/** A take that was fitted to the cursor brings its own spaces. Raw text is joined as its lines are. */
function joinText(takes: readonly PolishResult[]): string {
  let previous = '';
  const pieces = takes.map(({ text, mode }) => {
    const isAsHeard = mode === 'raw' && !previous.endsWith(' ');
    const piece = isAsHeard
      ? joinTexts([previous, text]).slice(previous.length)
      : spaceBetween(previous, text) + text;
    previous = text || previous;
    return piece;
  });
  return pieces.join('');
}

/** One result for several takes: all their text, the first fallback, and the wait for the last. */
export function joinPolishResults(takes: readonly PolishResult[]): PolishResult {
  const last = takes.at(-1)!;
  const spoken = takes.filter((take) => take.raw);
  const { mode, fallback, llm } = spoken.find((take) => take.fallback) ?? spoken.at(-1) ?? last;
  const text = spoken.length > 0 ? joinText(spoken) : last.text;
  const raw = joinTexts(spoken.map((take) => take.raw));
  const keepsCase = spoken.find((take) => take.text)?.keepsCase;
  const optional = { ...(llm && { llm }), ...(keepsCase !== undefined && { keepsCase }) };
  return { text, raw, mode, fallback, timings: last.timings, ...optional };
}
