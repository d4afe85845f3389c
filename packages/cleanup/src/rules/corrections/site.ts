import type { Word } from '../../words.js';
import type { Cue } from './cues.js';

/** A cue with what is around it. Both lists begin with the word before them, as `splitWords` gives a text. */
export interface Site {
  language: string;
  cue: Cue;
  /** The sentence up to the cue. */
  said: Word[];
  /** From the cue to the end of its sentence. */
  repair: Word[];
}

/** The words that were taken back. */
export interface Slip {
  /** Where they start in `said`. */
  from: number;
  /** How plainly the repair stands for them, from 1 to 3. The weaker the cue, the more it takes. */
  evidence: number;
  /** If the repair's first words replace only `said[from]` up to `said[to]`, and the rest of `said` still holds. */
  inPlace?: { to: number; repairWords: number };
}

/** The position of the last word that passes, among the last `reach`. It is 0 if there is none. */
export function lastWhere(
  said: readonly Word[],
  reach: number,
  passes: (word: Word, at: number) => boolean,
): number {
  for (let at = said.length - 1; at > 0 && at >= said.length - reach; at--)
    if (passes(said[at]!, at)) return at;
  return 0;
}

/** How many words are the same from `said[from]` and the repair's first on. */
export function sharedWords({ said, repair }: Pick<Site, 'said' | 'repair'>, from: number): number {
  let count = 0;
  while (said[from + count] && said[from + count]!.key === repair[1 + count]?.key) count++;
  return count;
}

/** The first of those with the most evidence. */
export const surest = (...slips: (Slip | undefined)[]): Slip | undefined =>
  slips.reduce((best, slip) => (slip && slip.evidence > (best?.evidence ?? 0) ? slip : best), undefined);
