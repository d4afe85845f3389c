// A greeting and a sign-off on lines of their own.
import { isForCode } from '@saywire/protocol';
import { isFunctionWord, TITLES } from '../english/function-words.js';
import { isOrdinaryWord } from '../lexicon.js';
import type { RuleContext } from '../rule.js';
import {
  capitalise,
  endsSentence,
  isCapitalised,
  isPhraseAt,
  isShortTitle,
  runsOn,
  toPhrase,
  wordSet,
  type Word,
} from '../words.js';

const phrases = (list: string): string[][] => list.split('|').map(toPhrase);

const GREETINGS = phrases('dear|hi|hello|hey|good morning|good afternoon|good evening|greetings');
const ADDRESSEES = wordSet(
  'all everyone everybody team there folks both colleagues friends customer sir madam',
);
/** Only ever said to close a letter. */
const FORMAL = phrases(
  'with best regards|with kind regards|best regards|kind regards|warm regards|warmest regards|best wishes|' +
    'yours sincerely|yours faithfully|yours truly|sincerely yours|sincerely|regards',
);
/** "Thanks, John" may be said to John, so these close a letter only if it began with a greeting. */
const CASUAL = phrases(
  'thanks again|many thanks|thanks so much|thank you|thanks|cheers|all the best|best|take care|talk soon|speak soon|love|warmly',
);
const LONGEST_SIGN_OFF_WORDS = 3;
const LONGEST_NAME_WORDS = 4;

/** "Thanks" has a capital in "Hi Maria Thanks for your note", and is no surname. */
const OPENS_A_BODY = wordSet(
  'thanks thank please just hope sorry here following quick good great happy attached let',
);

function isInName(word: Word | undefined): boolean {
  if (!word || isFunctionWord(word.key) || OPENS_A_BODY.has(word.key)) return false;
  return (
    isCapitalised(word) ||
    word.writtenBy === 'dictionary' ||
    TITLES.has(word.key) ||
    (!word.writtenBy && /^\p{L}+$/u.test(word.key) && !isOrdinaryWord(word.key))
  );
}

const joinsName = (word: Word): boolean => runsOn(word) || isShortTitle(word);

/** The positions of the greeting's last word, and of the first of the name in it. */
function findGreeting(words: readonly Word[]): { name: number; last: number } | undefined {
  const greeting = GREETINGS.find((phrase) => isPhraseAt(words, 1, phrase));
  if (!greeting || words[0]!.after.trim()) return undefined;
  const name = 1 + greeting.length;
  const isAddressee = (at: number): boolean => isInName(words[at]) || ADDRESSEES.has(words[at]?.key ?? '');
  const isNamed =
    /^,? $/.test(words[name - 1]!.after) &&
    isAddressee(name) &&
    !(words[name]!.key === 'there' && !runsOn(words[name - 1]!));
  if (!isNamed)
    return runsOn(words[name - 1]!) || greeting[0] === 'dear' ? undefined : { name, last: name - 1 };
  let last = name;
  while (last < name + LONGEST_NAME_WORDS && joinsName(words[last]!)) {
    if (isInName(words[last + 1]) || words[last + 1]?.key === 'team') last++;
    else if (/^(?:and|or)$/.test(words[last + 1]?.key ?? '') && isAddressee(last + 2)) last += 2;
    else break;
  }
  return { name, last };
}

interface SignOff {
  start: number;
  /** Where the signature starts. It runs to the end, and may be empty. */
  name: number;
  isFormal: boolean;
}

function signOffAt(words: readonly Word[], start: number): SignOff | undefined {
  const here = (phrase: string[]): boolean => isPhraseAt(words, start, phrase);
  const formal = FORMAL.find(here);
  const phrase = formal ?? CASUAL.find(here);
  if (!phrase) return undefined;
  const signOff = { start, name: start + phrase.length, isFormal: !!formal };
  const [previous, signature] = [words[start - 1]!, words.slice(signOff.name)];
  if (signature.length === 0) return formal && endsSentence(previous) ? signOff : undefined;
  const isSigned =
    signature.length <= LONGEST_NAME_WORDS &&
    signature.every(isInName) &&
    signature.slice(0, -1).every(joinsName);
  // With no mark before it, "give my best regards" and "do your best" are part of the sentence.
  const isPlain =
    (formal && phrase.length > 1) || isCapitalised(words[start]!) || /^(?:cheers|thanks)$/.test(phrase[0]!);
  const isApart = !runsOn(previous) || (isPlain && !isFunctionWord(previous.key));
  return isSigned && isApart && !signature.at(-1)!.after.includes('?') ? signOff : undefined;
}

function findSignOff(words: readonly Word[], bodyStart: number): SignOff | undefined {
  const earliest = Math.max(bodyStart + 1, words.length - LONGEST_SIGN_OFF_WORDS - LONGEST_NAME_WORDS);
  for (let start = earliest; start < words.length; start++) {
    const signOff = signOffAt(words, start);
    if (signOff) return signOff;
  }
  return undefined;
}

/** A break that was spoken stays as it is. */
function breakAfter(word: Word, gap: string): void {
  if (!word.after.includes('\n')) word.after = gap;
}

export function formatLetter(words: Word[], { language, appKind, opensTake, endsTake }: RuleContext): Word[] {
  if (language !== 'en' || appKind === 'chat' || isForCode(appKind)) return words;
  const greeting = opensTake ? findGreeting(words) : undefined;
  const bodyStart = (greeting?.last ?? 0) + 1;
  const found = endsTake ? findSignOff(words, greeting ? bodyStart : 0) : undefined;
  const isToAddressee = !!found && !!greeting && words[found.name]?.key === words[greeting.name]?.key;
  const signOff = found && (found.isFormal || (greeting && !isToAddressee)) ? found : undefined;
  const isSure =
    appKind === 'mail' || (words[1]?.key === 'dear' && words[greeting?.last ?? 0]!.after === ', ');

  if (greeting && words[bodyStart] && (signOff || isSure)) {
    const { name, last } = greeting;
    if (last >= name) breakAfter(words[name - 1]!, ' ');
    for (const word of words.slice(name, bodyStart)) if (isInName(word)) capitalise(word);
    breakAfter(words[last]!, `${/^[!:]/.exec(words[last]!.after)?.[0] ?? ','}\n\n`);
    capitalise(words[bodyStart]);
  }
  if (signOff) {
    const { start, name } = signOff;
    const previous = words[start - 1]!;
    if (previous.text) breakAfter(previous, `${previous.after.trimEnd().replace(/^,?$/, '.')}\n\n`);
    for (const word of [words[start], ...words.slice(name)]) capitalise(word);
    breakAfter(words[name - 1]!, words[name] ? ',\n' : ',');
    if (words[name]) words.at(-1)!.after = words.at(-1)!.after.replace(/^[.,]$/, '');
    words.at(-1)!.isClosed = true;
  }
  return words;
}
