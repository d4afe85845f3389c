// The words that a model may put in place of others: what sounded the same, and what was spoken in another form.
import { distance } from 'fastest-levenshtein';
import { plainLetters, sound } from '../../dictionary/sound.js';
import { isOrdinaryWord, tagsOf } from '../../lexicon.js';
import { isCapitalised, joinWords, splitWords, wordSet, type Word } from '../../words.js';
import { isHeardAs } from '../names.js';
import { findNumbers, isNumberWord, numbersMissing } from '../numbers.js';
import { isSmallWord, Reading, SPOKEN_SIGNS, spelling } from '../reading.js';
import type { Edit } from './draft.js';
import type { Latitude } from './latitude.js';

/** A phonetic key leaves out the vowels, and so cannot tell small words apart. */
const SMALL_HOMOPHONES = [
  "their there they're",
  'to too',
  "its it's",
  "your you're",
  'then than',
  "whose who's",
  "were we're where",
  'of off',
  'by buy',
  'here hear',
  'right write',
  'would wood',
  'our hour',
].map(wordSet);

const inAmerican = (key: string): string =>
  key
    .replace(/(?<=..)our/g, 'or')
    .replace(/(?<=..[iy])s(?=e|ing|ation)/g, 'z')
    .replace(/(?<=..[bt])re/g, 'er')
    .replace(/ence/g, 'ense')
    .replace(/[ao]e(?=..)/g, 'e')
    .replace(/^grey/, 'gray')
    .replace(/ll/g, 'l')
    .replace(/(?<=..)mme/, 'm');

const hasTag = (key: string, tag: RegExp): boolean => tagsOf(key).some((each) => tag.test(each));

/** As "ran" may be of "run", or "men" of "man". */
const mayBeFormOf = (form: string, base: string): boolean =>
  (hasTag(form, /^VB[DN]$/) && hasTag(base, /^VB[PDN]?$/)) || (hasTag(form, /^NNS$/) && hasTag(base, /^NN$/));

function isHomophone(said: Word, written: Word): boolean {
  const [one, other] = [said.key, written.key];
  if (SMALL_HOMOPHONES.some((group) => group.has(one) && group.has(other))) return true;
  return (
    [said, written].every(
      (word) => isOrdinaryWord(word.key) && !isCapitalised(word) && !isSmallWord(word) && !isNumberWord(word),
    ) &&
    sound(one) === sound(other) &&
    distance(one, other) <= Math.max(one.length, other.length) / 2 &&
    inAmerican(spelling(one)) !== inAmerican(spelling(other)) &&
    !mayBeFormOf(one, other) &&
    !mayBeFormOf(other, one)
  );
}

const LONGEST_TERM_WORDS = 4;

function isKnownName({ said, written }: Edit, { terms }: Latitude): boolean {
  const lettersOf = (words: Word[]): string => words.map(({ key }) => spelling(key)).join('');
  return (
    said.length <= LONGEST_TERM_WORDS &&
    // As in the dictionary's own rule, one ordinary word is taken as meant: "the cloud" is not "the Claude".
    (said.length > 1 || !isOrdinaryWord(said[0]!.key)) &&
    written.every(({ key }) => terms.has(spelling(key))) &&
    written.some((word) => /\p{Lu}/u.test(word.text) || !isOrdinaryWord(word.key)) &&
    !said.every((word) => isSmallWord(word) || terms.has(spelling(word.key))) &&
    isHeardAs(lettersOf(said), lettersOf(written))
  );
}

function isAddress({ said, written }: Edit): boolean {
  const joined = said.map(({ key }) => SPOKEN_SIGNS.get(key) ?? key).join('');
  return (
    said.length > 1 && written.length === 1 && /\w\.\p{L}{2}/u.test(joined) && joined === written[0]!.key
  );
}

/** The English rules leave a plain number in words on purpose, so there only a time or a sum is taken. */
function isWrittenNumber({ said, written }: Edit, { isEnglish }: Latitude): boolean {
  const text = joinWords(written);
  const form = isEnglish ? /\d:\d|[%°\p{Sc}]/u : /\d\d|[%°\p{Sc}]/u;
  if (!form.test(text) || !written.every(({ key }) => /\d/.test(key))) return false;
  const [before, after] = [findNumbers(splitWords(joinWords(said))), findNumbers(splitWords(text))];
  const reading = new Reading(text);
  return (
    said.every((word) => !/\d/.test(word.key) && (isNumberWord(word) || reading.has(word.key))) &&
    numbersMissing(before, after).length + numbersMissing(after, before).length === 0
  );
}

export function mayReplace(edit: Edit, latitude: Latitude): boolean {
  const { said, written } = edit;
  const { skipped, isEnglish } = latitude;
  if (said.length === 0 || written.length === 0) return false;
  if (!skipped.has('addresses') && isAddress(edit)) return true;
  if (said.some((word) => word.writtenBy)) return false;
  if (!skipped.has('numbers') && isWrittenNumber(edit, latitude)) return true;
  if (!skipped.has('names') && isKnownName(edit, latitude)) return true;
  if (said.length > 1 || written.length > 1) return false;
  const [one, other] = [said[0]!, written[0]!];
  const addsAccents =
    /^[a-z]+$/.test(one.key) && !/['-]/.test(other.key) && one.key === plainLetters(other.key);
  return isEnglish ? isHomophone(one, other) : addsAccents;
}
