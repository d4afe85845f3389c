import type { Vocabulary } from '../checkpoint/vocabulary.js';

// What a reading costs is the log probability that its tokens lose against the likeliest ones. These limits were
// chosen on the tuning list of `npm run names`. With more, other people's names become hotwords.
/** A long hotword seldom fits by chance, so it may cost more. */
const COST_PER_LETTER = 5;
const FREE_LETTERS = 5;
const MOST_COST = 18;
/** A reading that has cost much in its first letters is not worth following. */
const FIRST_LETTER_COST = 5;
const NEXT_LETTER_COST = 3;

/** A place in a tree of hotwords. It goes by letters, since the model may cut a rare word into tokens in any way. */
export interface Letter {
  next: Map<string, Letter>;
  mayBeCapital: boolean;
  /** What the hotword that ends here may cost. */
  allowance?: number;
  /** What a reading may have cost by here. */
  reach: number;
}

const newLetter = (): Letter => ({ next: new Map(), mayBeCapital: false, reach: 0 });

export function spellOut(hotwords: readonly string[], vocabulary: Vocabulary): Letter {
  const root = newLetter();
  for (const hotword of hotwords.map((text) => text.trim()).filter(Boolean)) {
    // By way of the tokens, so that a letter which the model lacks is spelled as the model spells it.
    const letters = vocabulary.encode(` ${hotword}`).flatMap((id) => [...vocabulary.lettersOf(id)]);
    const length = hotword.replace(/\P{L}/gu, '').length;
    const allowance = Math.min(MOST_COST, COST_PER_LETTER * Math.max(1, length - FREE_LETTERS));
    let letter = root;
    letters.forEach((each, index) => {
      const small = each.toLowerCase();
      if (!letter.next.has(small)) letter.next.set(small, newLetter());
      letter = letter.next.get(small)!;
      letter.mayBeCapital ||= each !== small || index === 1;
      const reach = FIRST_LETTER_COST + NEXT_LETTER_COST * Math.max(0, index - 1);
      letter.reach = Math.max(letter.reach, Math.min(allowance, reach));
    });
    // One in a script that the model lacks has no letters.
    if (letters.length > length) letter.allowance = allowance;
  }
  return root;
}

export function follow(from: Letter, letters: string): Letter | undefined {
  let letter = from;
  for (const each of letters) {
    const small = each.toLowerCase();
    const next = letter.next.get(small);
    if (!next || (each !== small && !next.mayBeCapital)) return undefined;
    letter = next;
  }
  return letter;
}
