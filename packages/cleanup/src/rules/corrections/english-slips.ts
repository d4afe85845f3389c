// What a repair replaces when no word is said again, told by English grammar.
import {
  AUXILIARIES,
  DETERMINERS,
  isFunctionWord,
  isNegation,
  isQuestionWord,
  isSubject,
  NEEDS_MORE,
  PREPOSITIONS,
} from '../../english/function-words.js';
import {
  canBe,
  isFiniteVerb,
  isPlural,
  isUsually,
  partsOfSpeech,
  tagsFor,
} from '../../english/parts-of-speech.js';
import { endsSentence, runsOn, type Word } from '../../words.js';
import { kindAt } from './kinds.js';
import { phraseStart } from './parallels.js';
import { lastWhere, sharedWords, type Site, type Slip } from './site.js';

const isDeterminer = (key: string): boolean => DETERMINERS.has(key) && key !== 'no';

/** Whether the words break off where a sentence cannot end. */
export function breaksOff(words: readonly Word[]): boolean {
  const [previous, last] = [words.at(-2)!.key, words.at(-1)!.key];
  if (/^(?:you|it|there)$/.test(last)) return words.length === 3 && AUXILIARIES.has(previous);
  return (
    NEEDS_MORE.has(last) ||
    AUXILIARIES.has(last) ||
    isSubject(last) ||
    /^(?:to|of|at|for|with|from)$/.test(last)
  );
}

/** "Who did, no, what did they want?" */
export function newQuestion(site: Site): Slip | undefined {
  const { said, repair } = site;
  const lead = PREPOSITIONS.has(repair[1]!.key) ? 1 : 0;
  if (!isQuestionWord(repair[1 + lead]?.key ?? '')) return undefined;
  const isPast = endsSentence(said.at(-1)!);
  const asksAnew = repair.slice(2, 8).some(isFiniteVerb);
  const near = lastWhere(said, 4, ({ key }) => isQuestionWord(key));
  const opening = said.slice(0, 3).findIndex(({ key }, at) => at > 0 && isQuestionWord(key));
  const at =
    opening > 0 && (asksAnew || !near)
      ? opening
      : near || lastWhere(said, 12, ({ key }) => isQuestionWord(key));
  if (!at) return AUXILIARIES.has(said[1]!.key) || breaksOff(said) ? { from: 1, evidence: 1 } : undefined;
  const from =
    at > 1 &&
    PREPOSITIONS.has(said[at - 1]!.key) &&
    (lead || (at === 2 && repair[1]!.key !== said[at]!.key && !isUsually(repair[2], 'noun')))
      ? at - 1
      : at;
  if (isPast && !breaksOff(said)) return { from, evidence: 1 };
  return { from, evidence: at === opening || at === said.length - 1 ? 3 : 1 };
}

/** A repair that is a clause takes the place of a whole one only if that broke off, or is said again with a change. */
export function newClause(site: Site, sameStart: Slip | undefined): Slip | undefined {
  const { said, repair } = site;
  if (sameStart?.evidence === 3 && sharedWords(site, sameStart.from) > 1) return sameStart;
  const from =
    sameStart?.from ?? (lastWhere(said, 6, ({ key }) => isSubject(key)) || (said.length <= 5 ? 1 : 0));
  if (!from) return undefined;
  const start = from === 2 && AUXILIARIES.has(said[1]!.key) ? 1 : from;
  if (breaksOff(said) && !endsSentence(said.at(-1)!))
    return { from: start, evidence: said.length - from <= 3 ? 2 : 1 };
  const isDenied =
    said.slice(from).some(({ key }) => isNegation(key)) !== repair.some(({ key }) => isNegation(key));
  const isAlike =
    sameStart && Math.abs(said.length - from - (repair.length - 1)) <= 1 && sameStart.evidence > 1;
  if (isAlike && !isDenied && sharedWords(site, from) > 1) return { from, evidence: 2 };
  return isAlike || (sameStart && sharedWords(site, from) > 1) ? { from, evidence: 1 } : undefined;
}

/** The start of the nouns, adjectives and numbers that `said` ends on. */
function nounsStart(said: readonly Word[]): number {
  let start = said.length;
  const isInside = (at: number): boolean =>
    !!kindAt(said, at, 'en') ||
    (!isFunctionWord(said[at]!.key) && !isUsually(said[at], 'verb')) ||
    (!isFunctionWord(said[at]!.key) && isDeterminer(said[at - 1]!.key));
  while (
    start > 1 &&
    said.length - start < 5 &&
    isInside(start - 1) &&
    (start === said.length || runsOn(said[start - 1]!))
  )
    start--;
  return start;
}

/** "An architect, I mean, the builder", "in March, sorry, by April", "who is, no, was". */
export function samePhrase(site: Site, sameStart: Slip | undefined): Slip | undefined {
  const { said, repair } = site;
  const { key } = repair[1]!;
  const start = nounsStart(said);
  const determined = isDeterminer(said[start - 1]!.key) && start > 1 ? start - 1 : start;
  if (isDeterminer(key)) {
    const isJoined = sameStart && said.slice(sameStart.from, determined).every((word) => !isFiniteVerb(word));
    if (determined < start) return { from: determined, evidence: 2 };
    if (
      isJoined &&
      said.length - sameStart.from <= 6 &&
      said[determined - 1]!.key === 'of' &&
      kindAt(said, determined - 2, 'en')
    )
      return { ...sameStart, evidence: 2 };
    if (determined === said.length)
      return sameStart && said.length - sameStart.from <= 4 ? sameStart : undefined;
    const last = said.length - 1;
    return kindAt(said, last, 'en') === 'name'
      ? { from: phraseStart(said, last, 'en'), evidence: 2 }
      : {
          from: said.at(-2)!.key === 'many' || said.at(-2)!.key === 'much' ? last : determined,
          evidence: PREPOSITIONS.has(said[determined - 1]!.key) ? 2 : 1,
        };
  }
  if (PREPOSITIONS.has(key)) {
    if (sameStart)
      return {
        ...sameStart,
        evidence: Math.max(sameStart.evidence, sameStart.from >= determined - 1 ? 2 : 1),
      };
    return PREPOSITIONS.has(said[determined - 1]!.key) && determined > 1
      ? { from: determined - 1, evidence: 1 }
      : undefined;
  }
  if (!AUXILIARIES.has(key)) return sameStart;
  const from = sameStart?.from ?? lastWhere(said, 4, (word) => AUXILIARIES.has(word.key));
  return from
    ? { from, evidence: from === said.length - 1 || sharedWords(site, from) > 1 ? 2 : 1 }
    : undefined;
}

/** "The blue folder, I mean, binder": a word for a word of the same part of speech. */
export function sameWord({ said, repair }: Site): Slip | undefined {
  const [last, first] = [said.at(-1)!, repair[1]!];
  const at = said.length - 1;
  if (isFunctionWord(last.key) || isFunctionWord(first.key) || at < 2) return undefined;
  const from = phraseStart(said, at, 'en');
  const [slipParts, repairParts] = [partsOfSpeech(last), partsOfSpeech(first)];
  const isAlike =
    (tagsFor(last)[0] === tagsFor(first)[0] || [last, first].every(({ key }) => key.endsWith('ed'))) &&
    !isUsually(first, 'adverb');
  // "The house, I mean, garden shed" replaces one word, and "economic inequality, I mean, social mobility" two.
  const isPair = (one: Word | undefined, other: Word | undefined): boolean =>
    !!one &&
    runsOn(one) &&
    (isUsually(one, 'adjective') || isUsually(one, 'noun')) &&
    isUsually(other, 'noun');
  if (from === at && at > 2 && isPair(said[at - 1], last) && isPair(first, repair[2]) && !isPlural(first)) {
    if (isUsually(first, 'adjective') || isUsually(said[at - 1], 'noun'))
      return { from: at - 1, evidence: 2 };
  }
  if (
    isUsually(first, 'verb') &&
    !canBe(last, 'verb') &&
    !canBe(first, 'noun') &&
    !canBe(first, 'adjective')
  ) {
    const verb = lastWhere(said, 4, (word) => tagsFor(word)[0] === tagsFor(first)[0]);
    return verb ? { from: verb, evidence: 1 } : undefined;
  }
  const isNominal = (parts: string[]): boolean => parts.includes('noun') || parts.includes('adjective');
  const mayStandFor =
    slipParts.some((part) => repairParts.includes(part)) || (isNominal(slipParts) && isNominal(repairParts));
  return mayStandFor ? { from, evidence: isAlike ? 2 : 1 } : undefined;
}
