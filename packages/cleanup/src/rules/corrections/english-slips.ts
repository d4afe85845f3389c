// What a repair replaces, told by English grammar.
import {
  AUXILIARIES,
  DETERMINERS,
  isFunctionWord,
  isNegation,
  isQuestionWord,
  isSubject,
  NEEDS_MORE,
  OBJECTS,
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
import { endsSentence, runsOn, wordSet, type Word } from '../../words.js';
import { kindAt } from './kinds.js';
import { phraseStart, sameEnd, sameKind, sameStart } from './parallels.js';
import { lastWhere, sharedWords, surest, type Site, type Slip } from './site.js';

const isDeterminer = (key: string): boolean => DETERMINERS.has(key) && key !== 'no';
const SELDOM_LAST = wordSet('to of at for with from');

/** Whether the words break off where a sentence would hardly end. */
export function breaksOff(words: readonly Word[]): boolean {
  const [previous, last] = [words.at(-2)!.key, words.at(-1)!.key];
  if (/^(?:you|it|there)$/.test(last)) return words.length === 3 && AUXILIARIES.has(previous);
  return isSubject(last) || [NEEDS_MORE, AUXILIARIES, SELDOM_LAST].some((set) => set.has(last));
}

/** "Who did, no, what did they want?" */
function newQuestion({ said, repair }: Site): Slip | undefined {
  const hasPreposition = PREPOSITIONS.has(repair[1]!.key);
  const asking = repair[hasPreposition ? 2 : 1];
  if (!asking || !isQuestionWord(asking.key)) return undefined;
  const lastAsking = (reach: number): number => lastWhere(said, reach, ({ key }) => isQuestionWord(key));
  const opening = said.slice(0, 3).findIndex(({ key }, at) => at > 0 && isQuestionWord(key));
  const isWholeQuestion = repair.slice(2, 8).some(isFiniteVerb);
  const at = opening > 0 && (isWholeQuestion || !lastAsking(4)) ? opening : lastAsking(12);
  if (!at) return AUXILIARIES.has(said[1]!.key) || breaksOff(said) ? { from: 1, evidence: 1 } : undefined;
  // "In which, no, what year" keeps its "in", and "in which, no, when" does not.
  const asksOtherwise = at === 2 && asking.key !== said[at]!.key && !isUsually(repair[2], 'noun');
  const from =
    at > 1 && PREPOSITIONS.has(said[at - 1]!.key) && (hasPreposition || asksOtherwise) ? at - 1 : at;
  const wasFinished = endsSentence(said.at(-1)!) && !breaksOff(said);
  return { from, evidence: !wasFinished && (at === opening || at === said.length - 1) ? 3 : 1 };
}

/** A repair that is a clause takes the place of a whole one only if that broke off, or is said again with a change. */
function newClause(site: Site, again: Slip | undefined): Slip | undefined {
  const { said, repair } = site;
  const from = again?.from ?? (lastWhere(said, 6, ({ key }) => isSubject(key)) || (said.length <= 5 ? 1 : 0));
  if (!from) return undefined;
  const startsAlike = sharedWords(site, from) > 1;
  if (again?.evidence === 3 && startsAlike) return again;
  if (breaksOff(said) && !endsSentence(said.at(-1)!))
    return {
      from: from === 2 && AUXILIARIES.has(said[1]!.key) ? 1 : from,
      evidence: said.length - from <= 3 ? 2 : 1,
    };
  const endsAlike = !!again && again.evidence > 1 && Math.abs(said.length - from - (repair.length - 1)) <= 1;
  const denies = (words: readonly Word[]): boolean => words.some(({ key }) => isNegation(key));
  if (startsAlike && endsAlike && denies(said.slice(from)) === denies(repair)) return { from, evidence: 2 };
  return startsAlike || endsAlike ? { from, evidence: 1 } : undefined;
}

const LONGEST_NOUN_PHRASE_WORDS = 5;

/** Where the noun phrase that `said` ends on begins, determiner and all. It is the length if there is none. */
function nounPhraseStart(said: readonly Word[]): number {
  let start = said.length;
  for (let at = start - 1; at > 0 && said.length - at <= LONGEST_NOUN_PHRASE_WORDS + 1; start = at--) {
    const word = said[at]!;
    if (start < said.length && !runsOn(word)) break;
    if (isDeterminer(word.key) || (OBJECTS.has(word.key) && start === said.length)) return at;
    const mayBeNoun =
      !isFunctionWord(word.key) && (!isUsually(word, 'verb') || isDeterminer(said[at - 1]!.key));
    if (!mayBeNoun && !kindAt(said, at, 'en')) break;
  }
  return start;
}

/** "An architect, I mean, the builder". */
function sameNounPhrase({ said }: Site, again: Slip | undefined): Slip | undefined {
  const start = nounPhraseStart(said);
  const last = said.length - 1;
  const reach = again ? said.length - again.from : Infinity;
  if (start > last) return reach <= 4 ? again : undefined;
  if (isDeterminer(said[start]!.key)) return { from: start, evidence: 2 };
  // "The Bank of England, no, the Treasury."
  if (again && reach <= 6 && said[start - 1]!.key === 'of' && kindAt(said, start - 2, 'en'))
    return { ...again, evidence: 2 };
  if (kindAt(said, last, 'en') === 'name') return { from: phraseStart(said, last, 'en'), evidence: 2 };
  const from = /^(?:many|much)$/.test(said[last - 1]!.key) ? last : start;
  return { from, evidence: PREPOSITIONS.has(said[start - 1]!.key) ? 2 : 1 };
}

/** "In the kitchen, sorry, in the garage", "in spring, no wait, by summer". */
function samePreposition({ said }: Site, again: Slip | undefined): Slip | undefined {
  const from = nounPhraseStart(said) - 1;
  if (again) return { ...again, evidence: Math.max(again.evidence, again.from >= from ? 2 : 1) };
  return from > 0 && PREPOSITIONS.has(said[from]!.key) ? { from, evidence: 1 } : undefined;
}

/** "Who is, no, was". */
function sameAuxiliary(site: Site, again: Slip | undefined): Slip | undefined {
  const from = again?.from ?? lastWhere(site.said, 4, ({ key }) => AUXILIARIES.has(key));
  const isPlain = from === site.said.length - 1 || sharedWords(site, from) > 1;
  return from ? { from, evidence: isPlain ? 2 : 1 } : undefined;
}

/** "Yesterday, I mean this morning", "next week, no, tomorrow". */
function sameTime({ said, repair }: Site): Slip | undefined {
  const isRelative = (words: readonly Word[], at: number): boolean =>
    /^(?:this|next|last)$/.test(words[at]?.key ?? '') &&
    /^(?:day|time|period)$/.test(kindAt(words, at + 1, 'en') ?? '');
  const last = said.length - 1;
  const isDay = (words: readonly Word[], at: number): boolean => kindAt(words, at, 'en') === 'day';
  // In "next Monday, no, Tuesday", the "next" still holds.
  const isSaidRelative = last > 1 && isRelative(said, last - 1);
  if (isSaidRelative && (isRelative(repair, 1) || (isDay(repair, 1) && !isDay(said, last))))
    return { from: last - 1, evidence: 3 };
  if (!isDay(said, last) || !isRelative(repair, 1)) return undefined;
  return { from: said[last - 1]!.key === 'on' ? last - 1 : last, evidence: 3 };
}

const BEFORE_A_VERB = /^(?:please|to|will|should|can|must|let's)$/;

const isCompound = (first: Word | undefined, second: Word | undefined): boolean =>
  !!first &&
  runsOn(first) &&
  (isUsually(first, 'adjective') || isUsually(first, 'noun')) &&
  isUsually(second, 'noun');

/** "The blue folder, I mean, binder": a word for a word of the same part of speech. */
function sameWord({ said, repair }: Site): Slip | undefined {
  const at = said.length - 1;
  const [previous, last, first] = [said[at - 1]!, said[at]!, repair[1]!];
  if (isFunctionWord(last.key) || at < 2) return undefined;
  const from = phraseStart(said, at, 'en');
  // "The old house, I mean, garden shed" replaces one word, and "income tax, I mean, social security" two.
  const arePairs =
    from === at && at > 2 && isCompound(previous, last) && isCompound(first, repair[2]) && !isPlural(first);
  if (arePairs && (isUsually(first, 'adjective') || isUsually(previous, 'noun')))
    return { from: at - 1, evidence: 2 };
  const isTaggedAlike = (word: Word): boolean => tagsFor(word)[0] === tagsFor(first)[0];
  const isNominal = (word: Word): boolean => canBe(word, 'noun') || canBe(word, 'adjective');
  if (isUsually(first, 'verb') && !isNominal(first) && !canBe(last, 'verb')) {
    const verb = lastWhere(said, 4, isTaggedAlike);
    return verb ? { from: verb, evidence: 1 } : undefined;
  }
  const mayStandFor =
    partsOfSpeech(last).some((part) => canBe(first, part)) || [last, first].every(isNominal);
  const both = (passes: (word: Word) => boolean): boolean => passes(last) && passes(first);
  const areVerbs = BEFORE_A_VERB.test(previous.key) && both((word) => canBe(word, 'verb'));
  const endAlike =
    both(({ key }) => key.endsWith('ed')) ||
    both(({ key }) => /(?:dai|week|month|year|hour|quarter)ly$/.test(key));
  // An adverb is more often an aside: "it was odd, I mean, seriously".
  const isAlike = areVerbs || endAlike || (isTaggedAlike(last) && !isUsually(first, 'adverb'));
  return mayStandFor ? { from, evidence: isAlike ? 2 : 1 } : undefined;
}

/** Whether the word that is said again is near, and is followed by the same sort of word both times. */
function goesOnAlike(site: Site, { from }: Slip): boolean {
  const { said, repair } = site;
  const shared = sharedWords(site, from);
  const [before, now] = [said[from + shared], repair[1 + shared]];
  return (
    said.length - from <= 6 && (!before || !now || isFunctionWord(before.key) === isFunctionWord(now.key))
  );
}

/** The repair's first word says what sort of thing to look for. */
export function englishSlip(site: Site): Slip | undefined {
  const { key } = site.repair[1]!;
  const again = sameStart(site);
  if (isSubject(key)) return newClause(site, again);
  const sure = newQuestion(site) ?? (again?.evidence === 3 ? again : sameTime(site));
  if (sure) return sure;
  if (isDeterminer(key)) return sameNounPhrase(site, again);
  if (PREPOSITIONS.has(key)) return surest(samePreposition(site, again), sameEnd(site));
  if (AUXILIARIES.has(key)) return sameAuxiliary(site, again);
  if (isFunctionWord(key)) return again;
  const near = again && goesOnAlike(site, again) ? { ...again, evidence: 2 } : again;
  return surest(near, sameKind(site), sameEnd(site)) ?? sameWord(site);
}
