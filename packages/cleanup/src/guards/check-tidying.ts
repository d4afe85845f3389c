import { compare, isProposal, type Comparison, type Tidying } from './comparison.js';
import { changesLanguage, changesName, changesNegation, changesNumber } from './facts.js';
import { mend } from './light/mend.js';
import { answers, losesLines, losesSnippet, stopsEarly, strays } from './wording.js';

/** In the order that names the fault best: a translation also loses its words, and an answer invents names. */
const CHECKS = [
  ['changed_language', changesLanguage],
  ['answered', answers],
  ['cut_short', stopsEarly],
  ['changed_number', changesNumber],
  ['changed_negation', changesNegation],
  ['changed_name', changesName],
  ['changed_wording', strays],
] as const satisfies [string, (comparison: Comparison) => boolean][];

export type TidyingFault = (typeof CHECKS)[number][0];

/** Why a model's output cannot stand for what the speaker said, or undefined if it can. */
export function checkTidying(tidying: Tidying): TidyingFault | undefined {
  if (tidying.output === tidying.input) return undefined;
  // A model caught in a loop is refused before its output is analysed.
  if (tidying.output.length > tidying.input.length * 4 + 2000) return 'changed_wording';
  const comparison = compare(tidying);
  return CHECKS.find(([, fails]) => fails(comparison))?.[0];
}

/** The text to use for a model's output, or why there is none. */
export function reviewTidying(tidying: Tidying): { text: string } | { fault: TidyingFault } {
  const fault = checkTidying(tidying);
  if (fault && fault !== 'changed_wording') return { fault };
  if (!isProposal(tidying))
    return fault || losesLines(tidying) ? { fault: 'changed_wording' } : { text: tidying.output };
  const text = mend(tidying);
  // An output that strays may still hold a good change, as when it drops a withdrawn sentence and two words more.
  const isUseless = fault && (text === tidying.input || losesSnippet(text, tidying.snippets));
  return isUseless ? { fault } : { text };
}
