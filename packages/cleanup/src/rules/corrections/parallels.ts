// What a repair replaces, in any language: the same words said again, or a thing of the same kind.
import { isFunctionWord } from '../../english/function-words.js';
import { isUsually } from '../../english/parts-of-speech.js';
import { isUnspaced, wordSet, type Word } from '../../words.js';
import { continuesAt, kindAt } from './kinds.js';
import { lastWhere, sharedWords, type Site, type Slip } from './site.js';

const REACH_WORDS = 14;
/** Prepositions and articles. In a repair they may stand for each other: "le lundi, non, au mois de mai". */
const SMALL_WORDS = new Map(
  Object.entries({
    de: 'am um im an in zu zum zur nach für mit bei von vom bis ab der die das den dem ein eine einen einem',
    fr: 'à au aux en de du des pour avec chez vers le la les un une',
    es: 'a al en de del para con por el la los las un una',
    pt: 'a à às ao em na no nas nos de da do para com por o os as um uma',
    zh: '在 给 給 到 去 的',
  }).map(([language, list]) => [language, wordSet(list)]),
);

export const isSmall = ({ key }: Word, language: string): boolean =>
  language === 'en' ? isFunctionWord(key) : SMALL_WORDS.get(language)!.has(key);

function phraseEnd(words: readonly Word[], start: number, language: string): number {
  let end = start;
  while (continuesAt(words, end, language)) end++;
  return end + 1;
}

export function phraseStart(words: readonly Word[], last: number, language: string): number {
  let start = last;
  while (start > 1 && continuesAt(words, start - 1, language)) start--;
  return start;
}

/** `said[at]` and `repair[repairAt]` begin things of one kind. What follows the first may be replaced too, or stand. */
function slipOfKind(site: Site, from: number, at: number, repairAt: number): Slip | undefined {
  const { said, repair, language } = site;
  const [to, repairEnd] = [phraseEnd(said, at, language), phraseEnd(repair, repairAt, language)];
  const [rest, next] = [said.slice(to), repair[repairEnd]];
  if (rest.length === 0) return { from, evidence: 3 };
  // In "the Chinese name, no, the Secretariat", the first name only describes a thing.
  const isDescribing =
    kindAt(said, at, language) === 'name' && !isSmall(rest[0]!, language) && !kindAt(said, to, language);
  if (
    isDescribing &&
    rest[0]!.key !== next?.key &&
    !said[to - 1]!.key.endsWith("'s") &&
    language === 'en' &&
    isUsually(rest[0], 'noun')
  )
    return from < at || !next
      ? undefined
      : rest.length < 3 && !isSmall(next, language)
        ? { from, evidence: 2 }
        : undefined;
  const runsOn = !!next && /^%? ?$/.test(repair[repairEnd - 1]!.after);
  // Chinese names and measure words are characters like any other, so what is said again shows how far the repair goes.
  let again = 0;
  while (rest[again] && rest[again]!.key === repair[repairEnd + again]?.key) again++;
  const endsRepair = (count: number): boolean => !repair[repairEnd + count];
  if (again > 0 && (again === rest.length || !endsRepair(again))) return { from, evidence: 3 };
  if (again > 0 || !runsOn || (isSmall(next, language) && !isSmall(rest[0]!, language) && rest.length < 3)) {
    const inPlace = { to: to + again, repairWords: repairEnd + again - 1 };
    return { from, inPlace, evidence: endsRepair(again) && rest.length < 7 ? 3 : 2 };
  }
  if (rest.length > 2 || isSmall(rest[0]!, language) !== isSmall(next, language)) return undefined;
  return { from, evidence: endsRepair(rest.length) ? 3 : 2 };
}

/** "Four chairs, sorry, six chairs", and "on Tuesday, no, Wednesday". */
export function sameKind(site: Site): Slip | undefined {
  const { said, repair, language } = site;
  const kind = kindAt(repair, 1, language);
  const reach = kind === 'name' && repair.length > 4 ? 3 : REACH_WORDS;
  const isNounInPlay =
    kind === 'name' &&
    language === 'en' &&
    !kindAt(said, said.length - 1, language) &&
    isUsually(said.at(-1), 'noun');
  const last =
    kind &&
    !(isNounInPlay && repair.length <= 2) &&
    lastWhere(said, reach, (_, at) => kindAt(said, at, language) === kind);
  if (!last) return undefined;
  const from = phraseStart(said, last, language);
  return slipOfKind(site, from, from, 1);
}

/** "To Peter, I mean, to Susan": the repair goes back to a word that was said, and carries on from there. */
export function sameStart(site: Site): Slip | undefined {
  const { said, repair, language, cue } = site;
  let best: Slip | undefined;
  let bestScore = 0;
  for (
    let from = said.length - 1;
    from > 0 && from >= said.length - (cue.strength > 1 ? 2 : 1) * REACH_WORDS;
    from--
  ) {
    const standsFor = language !== 'en' && isSmall(said[from]!, language) && isSmall(repair[1]!, language);
    const shared = sharedWords(site, from) || Number(standsFor);
    if (shared === 0) continue;
    // "Para o Pedro, não, para a Susana."
    const next =
      shared +
      Number(
        language !== 'en' &&
          [said[from + shared], repair[1 + shared]].every((word) => word && isSmall(word, language)),
      );
    const kind = kindAt(said, from + next, language);
    const ofKind =
      kind && kind === kindAt(repair, 1 + next, language) && slipOfKind(site, from, from + next, 1 + next);
    const isWholeWord = shared > (isUnspaced(repair[1]!) ? 1 : 0) && said[from]!.key === repair[1]!.key;
    const endsAlike = said.at(-1)!.key === repair[said.length - from]?.key && from + shared < said.length;
    const isShort = said.length - from - shared <= 3 && language !== 'en';
    const slip = ofKind || (isWholeWord && { from, evidence: endsAlike || isShort ? 2 : 1 });
    const score = slip ? shared + slip.evidence : 0;
    if (slip && score > bestScore) [best, bestScore] = [slip, score];
  }
  return best;
}

/** "The first floor, sorry, ground floor": the repair arrives at the word that the slip ended on. */
export function sameEnd({ said, repair, language }: Site): Slip | undefined {
  const last = said.at(-1)!;
  const at = repair.slice(0, 5).findIndex((word, index) => index > 1 && word.key === last.key);
  const from = said.length - at;
  if (at < 0 || from < 1 || isSmall(last, language)) return undefined;
  const [slip, again] = [said.slice(from, -1), repair.slice(1, at)];
  const isAlike = slip.every((word, index) => isSmall(word, language) === isSmall(again[index]!, language));
  return isAlike ? { from: phraseStart(said, from, language), evidence: 2 } : undefined;
}
