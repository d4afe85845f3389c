// Sentences that have a cue and two things alike, and still correct nothing.
import { DETERMINERS, isNegation, isQuestionWord, isSubject, MODALS } from '../../english/function-words.js';
import { canBe, isFiniteVerb, isUsually } from '../../english/parts-of-speech.js';
import { endsSentence, runsOn, wordSet, type Word } from '../../words.js';
import { followsOn, leadsOn } from './english-cues.js';
import { kindAt } from './kinds.js';
import type { Site, Slip } from './site.js';

const BEGINS_A_CLAUSE = wordSet('that and but if because');
const LONGEST_SUBJECT_WORDS = 4;

/** Whether the words begin with a subject and its verb. */
function hasOwnVerb(repair: readonly Word[]): boolean {
  for (const [at, word] of repair.slice(1, 2 + LONGEST_SUBJECT_WORDS).entries()) {
    if (isSubject(word.key) || isQuestionWord(word.key) || BEGINS_A_CLAUSE.has(word.key)) return false;
    // "Works" is more often a noun in the lexicon's newspapers, but not after a day.
    if (isFiniteVerb(word) || /^(?:works|suits)$/.test(word.key)) return at > 0;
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

/** "It is not a cost, rather an investment." */
function isContrast(site: Site): boolean {
  const { said, repair } = site;
  const phrase = onlyPhrase(site);
  const contrasts =
    phrase === 'rather' || phrase === 'actually' || (phrase === 'no' && !kindAt(repair, 1, 'en'));
  return contrasts && !isQuestionWord(said[1]!.key) && said.some(({ key }) => isNegation(key));
}

/** Set off by a comma, "or rather" is a writer's way of refining a phrase that stands. */
function isRefinement(site: Site, { evidence }: Slip): boolean {
  const { said, repair } = site;
  const isOneWord = !runsOn(repair[1]!) && !isFiniteVerb(repair[1]);
  return onlyPhrase(site) === 'or rather' && !runsOn(said.at(-1)!) && evidence < 3 && !isOneWord;
}

const ADDRESSED = wordSet(
  'guys folks everyone everybody team all people friends mate man sir madam boss dear honey mum mom dad',
);

/** "I lost the keys, sorry, Tom": the apology is meant, and says to whom. */
function isApology({ said, repair, cue }: Site): boolean {
  const isName = kindAt(repair, 1, 'en') === 'name';
  const isAddressed =
    ADDRESSED.has(repair[1]!.key) || (isName && !said.some((_, at) => kindAt(said, at, 'en') === 'name'));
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
  isApology,
  isDefinition,
  isContrast,
  isRefinement,
  isNextSentence,
];

export const readsAsProse = (site: Site, slip: Slip): boolean => SIGNS.some((shows) => shows(site, slip));
