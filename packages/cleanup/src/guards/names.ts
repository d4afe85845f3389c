import { distance } from 'fastest-levenshtein';
import { sound } from '../dictionary/sound.js';
import { endsSentence, isCapitalised, runsOn, wordSet, type Word } from '../words.js';
import { isNumberWord } from './numbers.js';
import { isSmallWord, spelling, type Reading } from './reading.js';

const DAYS_AND_MONTHS =
  wordSet(`monday tuesday wednesday thursday friday saturday sunday january february april
  june july august september october november december montag dienstag mittwoch donnerstag freitag samstag sonntag`);
const TITLES = wordSet('mr mrs ms dr prof herr herrn frau');
const NOT_NAMES = wordSet('am pm a.m p.m asap fyi tv');
/** A sentence's first word is taken for a name when one of these follows it. */
const AFTER_A_NAME = wordSet(
  "will won't is isn't was has can can't said says asked wants needs thinks and told sent",
);
const NO_SUBJECT = wordSet(
  'everyone everybody someone somebody nobody nothing everything something stuff today tomorrow go come try wait',
);

const isAddress = (key: string): boolean => /@|\w\w\.[a-z]{2}/.test(key);

interface NameOptions {
  /** German gives every noun a capital. */
  capitalsMarkNames: boolean;
  /** Spellings from the dictionary. */
  terms: ReadonlySet<string>;
  /** Whether to guess at the first words of sentences too. */
  withSubjects: boolean;
}

/** The positions of the words that name someone or something. */
export function findNames(
  words: readonly Word[],
  { capitalsMarkNames, terms, withSubjects }: NameOptions,
): number[] {
  return words.flatMap((word, index) => {
    const previous = words[index - 1];
    if (!previous || isSmallWord(word) || isNumberWord(word) || NOT_NAMES.has(word.key)) return [];
    if (DAYS_AND_MONTHS.has(word.key) || isAddress(word.key)) return [index];
    if (!/\p{Lu}/u.test(word.text) || TITLES.has(word.key)) return [];
    if (TITLES.has(previous.key) || terms.has(spelling(word.key)) || /.\p{Lu}/u.test(word.text))
      return [index];
    if (!capitalsMarkNames || !isCapitalised(word)) return [];
    if (!endsSentence(previous) && !/[:"“]/.test(previous.after)) return [index];
    const isSubject =
      runsOn(word) && AFTER_A_NAME.has(words[index + 1]?.key ?? '') && !NO_SUBJECT.has(word.key);
    return withSubjects && isSubject ? [index] : [];
  });
}

const MOST_RESPELLINGS = 20;

/** A phonetic key is short, so those of short words must agree, and there must be some likeness in the letters too. */
export function isHeardAs(heard: string, term: string): boolean {
  const apart = distance(heard, term);
  if (apart <= term.length / 4) return true;
  if (apart > Math.max(heard.length, term.length) * 0.6) return false;
  const [said, wanted] = [sound(heard), sound(term)];
  return wanted !== '' && said[0] === wanted[0] && distance(said, wanted) <= wanted.length / 4;
}

/**
 * Known spellings that the output put in place of something that sounded like them, as "Kubernetes" for
 * "Cooper Netties". Gives those spellings, and the positions of the input's words that they stand for.
 */
export function findRespellings(
  input: Reading,
  output: Reading,
  terms: ReadonlySet<string>,
): { terms: Set<string>; replaced: Set<number> } {
  const used = new Set(
    output.words.map((word) => spelling(word.key)).filter((key) => terms.has(key) && !input.spells(key)),
  );
  const found = { terms: new Set<string>(), replaced: new Set<number>() };
  if (used.size === 0) return found;
  const unmatched = input.words.map((word) =>
    output.spells(word.key) && !isSmallWord(word) ? undefined : spelling(word.key),
  );
  for (const term of [...used].slice(0, MOST_RESPELLINGS)) {
    for (let start = 1; start < unmatched.length; start++) {
      for (let end = start, heard = ''; end < start + 3 && unmatched[end] !== undefined; end++) {
        heard += unmatched[end];
        if (!isHeardAs(heard, term)) continue;
        found.terms.add(term);
        for (let index = start; index <= end; index++) found.replaced.add(index);
      }
    }
  }
  return found;
}
