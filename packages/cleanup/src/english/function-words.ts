// The closed classes of English. They need no lexicon, so the STT server can use them without loading one.
import { wordSet } from '../words.js';

export const ARTICLES = wordSet('a an the my your our their its');
export const DETERMINERS = new Set([
  ...ARTICLES,
  ...wordSet('his her this that these those each every another any some no'),
]);
export const PREPOSITIONS =
  wordSet(`to of in on at for with from by about into onto over under before after during until till since between
  through near around without within against towards toward across behind above below among via per than as`);
export const BE = wordSet("am is are was were be been being isn't aren't wasn't weren't");
export const MODALS = wordSet(
  "can could will would shall should may might must can't cannot couldn't won't wouldn't shouldn't",
);
export const AUXILIARIES = new Set([
  ...BE,
  ...MODALS,
  ...wordSet("do does did have has had don't doesn't didn't haven't hasn't hadn't"),
]);
export const SUBJECTS = wordSet('i you he she it we they there');
export const OBJECTS = wordSet('me you him her it us them');
export const QUESTION_WORDS = wordSet('what who whom whose which when where why how');
export const CONJUNCTIONS = wordSet('and or but so nor yet then');
export const SUBORDINATORS = wordSet('if because although though while unless whether whereas when whenever');
export const TITLES = wordSet('mr mrs ms miss mx dr doctor prof professor sir madam');

export const WEEKDAYS = wordSet('monday tuesday wednesday thursday friday saturday sunday');
export const MONTHS = wordSet(
  'january february march april may june july august september october november december',
);

/** "We" of "we're", and "what" of "what's". */
export const withoutClitic = (key: string): string => key.replace(/'(?:s|d|m|ll|re|ve)$/, '');

export const isSubject = (key: string): boolean =>
  SUBJECTS.has(withoutClitic(key)) || key === "let's" || key === "that's";
export const isQuestionWord = (key: string): boolean => QUESTION_WORDS.has(withoutClitic(key));
export const isNegation = (key: string): boolean => /^(?:not|never|cannot)$|n't$/.test(key);

const FUNCTION_WORDS = new Set(
  [DETERMINERS, PREPOSITIONS, AUXILIARIES, OBJECTS, CONJUNCTIONS, SUBORDINATORS, ['not']].flatMap((set) => [
    ...set,
  ]),
);
export const isFunctionWord = (key: string): boolean =>
  FUNCTION_WORDS.has(key) || isSubject(key) || isQuestionWord(key);

/** No sentence ends on one of these. */
export const NEEDS_MORE = new Set([
  ...ARTICLES,
  ...wordSet(
    "and or but nor if because although unless whether than every i'm i'll i've i'd we're we'll it's",
  ),
]);
