import { compare, type Comparison, type Tidying } from './comparison.js';
import { changesLanguage, changesName, changesNegation, changesNumber } from './facts.js';
import { answers, stopsEarly, strays } from './wording.js';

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
