// Sentences that have a cue and two things alike, and still correct nothing.
import {
  DETERMINERS,
  isNegation,
  isQuestionWord,
  isSubject,
  MODALS,
  OBJECTS,
} from '../../english/function-words.js';
import { canBe, isFiniteVerb, isUsually } from '../../english/parts-of-speech.js';
import { endsSentence, runsOn, wordSet, type Word } from '../../words.js';
import { followsOn, leadsOn } from './english-cues.js';
import { kindAt } from './kinds.js';
import { sharedWords, type Site, type Slip } from './site.js';

const BEGINS_A_CLAUSE = wordSet('that and but if because');
const LONGEST_SUBJECT_WORDS = 4;

/** Whether the words begin with a subject and its verb. */
function hasOwnVerb(repair: readonly Word[]): boolean {
  for (const [at, word] of repair.slice(1, 2 + LONGEST_SUBJECT_WORDS).entries()) {
    if (isSubject(word.key) || isQuestionWord(word.key) || BEGINS_A_CLAUSE.has(word.key)) return false;
    // "Works" is more often a noun in the lexicon's newspapers, but not after a day.
    if (DETERMINERS.has(repair[at]!.key) && at > 0) continue;
    const hasObject = word.key.endsWith('ed') && OBJECTS.has(repair[at + 2]?.key ?? '');
    if (isFiniteVerb(word) || hasObject || /^(?:works|suits)$/.test(word.key)) return at > 0;
  }
  return false;
}

/** "Not on Monday, sorry, Tuesday is better": the repair has a verb of its own, and the sentence needs no other. */
function opensClause({ said, repair }: Site, { from }: Slip): boolean {
  if (isQuestionWord(said[1]!.key) || !hasOwnVerb(repair) || said.slice(from).some(isFiniteVerb))
    return false;
  if (from === 1) return endsSentence(said.at(-1)!);
  const showsVerb = (word: Word, before: number): boolean =>
    isFiniteVerb(word) ||
    (isUsually(word, 'verb') && !DETERMINERS.has(said[before]!.key)) ||
    isSubject(word.key) ||
    word.key.includes("'");
  // "Thanks Peter" is whole without one.
  const isRemark = said.length <= 4 && !DETERMINERS.has(said[1]!.key);
  return isRemark || canBe(said[1], 'verb') || said.slice(1, from).some(showsVerb);
}

/** "Is it on Monday? No, Tuesday." A request that is put right looks the same, but begins otherwise. */
function isAnswer({ said, repair, cue }: Site): boolean {
  if (!said.at(-1)!.after.includes('?') || repair.at(-1)!.after.includes('?')) return false;
  const isRequest = MODALS.has(said[1]!.key) || isQuestionWord(said[1]!.key);
  const isReply = /^(?:no|nope|actually)$/.test(cue.phrases[0]!) && cue.strength < 3;
  return (isReply && !isRequest) || repair.slice(1).some((word) => isSubject(word.key) || isFiniteVerb(word));
}

const onlyPhrase = ({ cue }: Site): string => (cue.phrases.length === 1 ? cue.phrases[0]! : '');

/** "By soon I mean today", "when I say soon I mean today". */
function isDefinition(site: Site): boolean {
  const { said } = site;
  const opensOne = ({ key }: Word, at: number): boolean =>
    key === 'say' || key === 'said' || (key === 'by' && (at <= 2 || !runsOn(said[at - 1]!)));
  return onlyPhrase(site).startsWith('i me') && said.some(opensOne);
}

/** "It is not a cost, rather an investment", "not that one, I mean the other", "for us, no, for them, yes". */
function isContrast(site: Site): boolean {
  const { said, repair } = site;
  const phrase = onlyPhrase(site);
  if (said[1]!.key === 'not' || (phrase === 'no' && [...said, ...repair].some(({ key }) => key === 'yes')))
    return true;
  const contrasts =
    phrase === 'rather' || phrase === 'actually' || (phrase === 'no' && !kindAt(repair, 1, 'en'));
  return contrasts && !isQuestionWord(said[1]!.key) && said.some(({ key }) => isNegation(key));
}

/** Set off by a comma, "or rather" is a writer's way of refining a phrase that stands. */
function isRefinement(site: Site, { from, evidence }: Slip): boolean {
  const { said, repair } = site;
  const isParallel = sharedWords(site, from) > 1 || said.at(-1)!.key === repair[said.length - from]?.key;
  const isOneWord = !runsOn(repair[1]!) && !isFiniteVerb(repair[1]);
  return (
    onlyPhrase(site) === 'or rather' && !runsOn(said.at(-1)!) && evidence < 3 && !isOneWord && !isParallel
  );
}

const ADDS = /^(?:in (?:that case|any case|fact)|by the way|at least)\b|\b(?:too|also|as well|either)$/;

/** "On Friday, actually, Saturday too." */
const isAddition = ({ repair }: Site): boolean =>
  ADDS.test(
    repair
      .slice(1, 6)
      .map(({ key }) => key)
      .join(' '),
  );

/** "When was the wall built, sorry, when was it opened?" would lose what "it" is. */
function refersBack({ said, repair }: Site, { from }: Slip): boolean {
  const slip = said.slice(from);
  const isNew = ({ key }: Word): boolean =>
    /^(?:it|he|she|they)$/.test(key) && !slip.some((word) => word.key === key);
  return isQuestionWord(repair[1]!.key) && slip.length > 3 && repair.slice(2, 5).some(isNew);
}

const ADDRESSED = wordSet(
  'guys folks everyone everybody team all people friends mate man sir madam boss dear honey mum mom dad',
);

/** "I lost the keys, sorry, Tom": the apology is meant, and says to whom. */
function isApology({ said, repair, cue }: Site): boolean {
  const isName = kindAt(repair, 1, 'en') === 'name';
  const isCourtesy =
    endsSentence(said.at(-1)!) && /^(?:excuse me|pardon|my mistake|my bad)$/.test(cue.phrases[0]!);
  const followsName = said.some((_, at) => kindAt(said, at, 'en') === 'name');
  const isAddressed = ADDRESSED.has(repair[1]!.key) || (isName && (isCourtesy || !followsName));
  return (
    isAddressed &&
    !runsOn(repair[1]!) &&
    !cue.phrases.some((phrase) => /mean|make|rather|actually/.test(phrase))
  );
}

/** After a full stop, only a close parallel or a repair of a few words shows that the sentence is being reopened. */
const isNextSentence = ({ said, repair }: Site, { from, evidence }: Slip): boolean =>
  endsSentence(said.at(-1)!) && evidence < 3 && from > 1 && !isSubject(repair[1]!.key) && repair.length > 5;

const SIGNS = [
  followsOn,
  leadsOn,
  opensClause,
  isAnswer,
  isAddition,
  isApology,
  isDefinition,
  isContrast,
  isRefinement,
  isNextSentence,
  refersBack,
];

export const readsAsProse = (site: Site, slip: Slip): boolean => SIGNS.some((shows) => shows(site, slip));
