// What a repair replaces, in any language: the same words said again, or a thing of the same kind.
import { isFunctionWord } from '../../english/function-words.js';
import { canBe, isUsually } from '../../english/parts-of-speech.js';
import { isUnspaced, wordSet, type Word } from '../../words.js';
import { continuesAt, kindAt } from './kinds.js';
import { lastWhere, sharedWords, type Site, type Slip } from './site.js';

const REACH_WORDS = 14;
/** Prepositions and articles. In a repair they may stand for each other: "le lundi, non, au mois de mai". */
const SMALL_WORDS = new Map(
  Object.entries({
    de: 'am um im an in zu zum zur nach für mit bei von vom bis ab der die das den dem ein eine einen einem',
    fr: 'à au aux en de du des pour avec chez vers le la les un une ce cet cette',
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

/** In "the Chinese name", the name only describes a thing, and no other name can take its place. */
function isDescribing({ said, language }: Site, at: number, to: number): boolean {
  const isName =
    language === 'en' && kindAt(said, at, language) === 'name' && !said[to - 1]!.key.endsWith("'s");
  return isName && canBe(said[to], 'noun') && !kindAt(said, to, language);
}

/** `said[at]` and `repair[repairAt]` begin things of one kind. What follows the first may be replaced too, or stand. */
function slipOfKind(site: Site, from: number, at: number, repairAt: number): Slip | undefined {
  const { said, repair, language } = site;
  const [to, repairEnd] = [phraseEnd(said, at, language), phraseEnd(repair, repairAt, language)];
  const [rest, next] = [said.slice(to), repair[repairEnd]];
  let again = 0;
  while (rest[again] && rest[again]!.key === repair[repairEnd + again]?.key) again++;
  const endsAfter = (count: number): boolean => !repair[repairEnd + count];
  if (again === rest.length || (again > 0 && !endsAfter(again))) return { from, evidence: 3 };

  const goesOn = !!next && /^%? ?$/.test(repair[repairEnd - 1]!.after);
  const isAlike = goesOn && rest.length < 3 && isSmall(rest[0]!, language) === isSmall(next, language);
  if (again === 0 && isDescribing(site, at, to))
    return isAlike && from === at ? { from, evidence: 2 } : undefined;
  // "Three boxes, no, five" and "three boxes, no, five for the office" keep their boxes.
  const restStands = again > 0 || !goesOn || (!isAlike && rest.length < 3 && isSmall(next, language));
  if (!restStands) return isAlike ? { from, evidence: endsAfter(rest.length) ? 3 : 2 } : undefined;
  const inPlace = { to: to + again, repairWords: repairEnd + again - 1 };
  return { from, inPlace, evidence: endsAfter(again) && rest.length < 7 ? 3 : 2 };
}

/** "Four chairs, sorry, six chairs", and "on Tuesday, no, Wednesday". */
export function sameKind(site: Site): Slip | undefined {
  const { said, repair, language } = site;
  const kind = kindAt(repair, 1, language);
  if (!kind) return undefined;
  // A name may stand for any noun, so it looks far back only if it is all of the repair and no noun is nearer.
  const endsOnNoun =
    language === 'en' && isUsually(said.at(-1), 'noun') && !kindAt(said, said.length - 1, language);
  const nameReach = endsOnNoun && repair.length <= 2 ? 0 : repair.length > 4 ? 3 : REACH_WORDS;
  const last = lastWhere(
    said,
    kind === 'name' ? nameReach : REACH_WORDS,
    (_, at) => kindAt(said, at, language) === kind,
  );
  const from = last && phraseStart(said, last, language);
  return from ? slipOfKind(site, from, from, 1) : undefined;
}

/** What shows that the repair begins again at `said[from]`, if anything does. */
function slipFrom(site: Site, from: number): Slip | undefined {
  const { said, repair, language } = site;
  const shared = sharedWords(site, from);
  // "Para o Pedro, não, para a Susana": other languages change their small words with the noun.
  const areSmall = (at: number): boolean =>
    language !== 'en' && [said[from + at], repair[1 + at]].every((word) => word && isSmall(word, language));
  const alike = shared + Number(areSmall(shared));
  if (alike === 0) return undefined;
  const kind = kindAt(said, from + alike, language);
  const ofKind =
    kind && kind === kindAt(repair, 1 + alike, language) && slipOfKind(site, from, from + alike, 1 + alike);
  if (ofKind) return ofKind;
  const left = said.length - from - shared;
  if (shared === 0) return left <= 3 && repair.length <= 4 ? { from, evidence: 2 } : undefined;
  // One Chinese character is too little, unless the two are short and as long as each other: 小王, 小李.
  if (shared === 1 && isUnspaced(repair[1]!))
    return left <= 2 && repair.length - 2 === left ? { from, evidence: 2 } : undefined;
  const endsAlike = left > 0 && said.at(-1)!.key === repair[said.length - from]?.key;
  if (endsAlike && shared > 1 && language !== 'en') return { from, evidence: 3 };
  return { from, evidence: endsAlike || (left <= 3 && language !== 'en') ? 2 : 1 };
}

/** "To Peter, I mean, to Susan": the repair goes back to a word that was said, and carries on from there. */
export function sameStart(site: Site): Slip | undefined {
  const { said, cue } = site;
  const earliest = Math.max(1, said.length - (cue.strength > 1 ? 2 : 1) * REACH_WORDS);
  let [best, bestScore] = [undefined as Slip | undefined, 0];
  for (let from = said.length - 1; from >= earliest; from--) {
    const slip = slipFrom(site, from);
    const score = slip ? Math.max(1, sharedWords(site, from)) + slip.evidence : 0;
    if (score > bestScore) [best, bestScore] = [slip, score];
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
