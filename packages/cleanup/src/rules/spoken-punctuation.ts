import { NUMBER_WORDS } from '@saywire/protocol';
import { OBJECTS, WEEKDAYS } from '../english/function-words.js';
import { canBe, isUsually, tagsFor } from '../english/parts-of-speech.js';
import type { RuleContext } from '../rule.js';
import {
  capitalise,
  isCapitalised,
  isPhraseAt,
  isUnmarked,
  isUnspaced,
  runsOn,
  wordSet,
  type Word,
} from '../words.js';
import { PUNCTUATION_WORDS, type Command, type PunctuationWords } from './punctuation-words.js';

interface Found extends Command {
  index: number;
}

interface Text {
  words: readonly Word[];
  language: string;
  lists: PunctuationWords;
}

const NOUN_PHRASE_WORDS = 6;
/** "A 14 day cooling off period". */
const LENGTH_OF_TIME =
  /(?:\d|two|three|four|five|six|seven|ten|teen|twelve|ty)[ -](?:day|week|month|year|hour|minute)(?!s)\b/;
/** With one of these, ", period." is the speaker's emphasis: "We are not going, period." */
const ABSOLUTES =
  /^(?:no|not|never|none|nothing|nobody|best|worst|ever|any|all|every\w*|must|always|done|over|wrong)$|n't$/;

/** The words that run on into the one at `index`, the nearest first. */
function leadingWords(words: readonly Word[], index: number, most: number): Word[] {
  const leading: Word[] = [];
  for (let at = index - 1; at >= index - most && isUnmarked(words[at]!); at--) leading.push(words[at]!);
  return leading;
}

const GERMAN_ADJECTIVE =
  /^(?!(?:gerne|heute|bitte|danke|morgen|gestern|wieder|immer|später)$)\p{Ll}+(?:e[mnrs]?|lich)$|^(?:sehr|ganz)$/u;

function isAdjective({ language, lists }: Text, word: Word): boolean {
  if (language === 'de') return GERMAN_ADJECTIVE.test(word.text);
  if (language !== 'en') return lists.adjectives.has(word.key);
  const isParticiple = /^VB[DNG]$/.test(tagsFor(word)[0]!);
  return (
    word.key !== 'following' && (isParticiple || isUsually(word, 'adjective') || isUsually(word, 'adverb'))
  );
}

/** "A badly placed comma": nothing but adjectives parts the words from a determiner, so they are its noun. */
function isInNounPhrase(text: Text, index: number): boolean {
  const leading = leadingWords(text.words, index, 4);
  const head = leading.find((word) => text.lists.determiners.has(word.key) || !isAdjective(text, word));
  // In "kannst du das machen Fragezeichen", the word between is a verb.
  const isInfinitive = /^(?:das|die)$/.test(head?.key ?? '') && leading[0]!.key.endsWith('en');
  return !!head && text.lists.determiners.has(head.key) && !isInfinitive;
}

function readsAsWords(text: Text, found: Found): boolean {
  const { words, language, lists } = text;
  const { index, phrase, mark, isCommonNoun } = found;
  const previous = words[index - 1]!;
  const last = words[index + phrase.length - 1]!;
  const before = isUnmarked(previous) ? previous.key : '';
  const after = isUnmarked(last) ? (words[index + phrase.length]?.key ?? '') : '';
  const isDigit = (key: string): boolean => /^\d/.test(key) || !!NUMBER_WORDS.get(language)?.has(key);
  const isBreak = mark.startsWith('\n');
  if (/["“'‘«„「] ?$/.test(previous.after) && /^[,.]? ?["”'’»“」]/.test(last.after)) return true;
  if (mark === '(' || mark === '“')
    return /^(?:an|one|no|any|another)$/.test(before) || (before === 'the' && last.after !== ' ');
  // These are parts of longer words too, as in 换行业.
  if (isBreak && isUnspaced(last))
    return (!!before && previous.after === '') || (!!after && last.after === '');
  if (isInNounPhrase(text, index) || lists.nounAfter.has(before) || lists.nounBefore.has(after)) return true;
  // "That comma changes the sense."
  if (/^(?:This|That)$/.test(previous.text) && before && after && canBe(words[index + phrase.length], 'verb'))
    return true;
  if (mark === ',' && language !== 'en' && isDigit(before) && isDigit(after)) return true;
  if (isCommonNoun && (!previous.text || /^\d/.test(after))) return true;
  if (!previous.text && !isBreak && after) return true;
  const isTimed =
    isCommonNoun &&
    LENGTH_OF_TIME.test(
      leadingWords(words, index, 4)
        .reverse()
        .map(({ key }) => key)
        .join(' '),
    );
  return isTimed || ((isCommonNoun || isBreak) && (lists.modifiers.has(before) || before.endsWith("'s")));
}

const ENDS_A_CLAUSE = new Set([
  ...OBJECTS,
  ...WEEKDAYS,
  ...wordSet('today tomorrow tonight yesterday thanks please later soon'),
]);

/** Whether "period" or "Punkt" after this word could be a noun that it describes. */
function mayDescribe({ language }: Text, word: Word): boolean {
  if (language !== 'en') return /e[mr]$/.test(word.key) && GERMAN_ADJECTIVE.test(word.key);
  const isAdverb =
    isUsually(word, 'adverb') && !canBe(word, 'adjective') && !/^(?:off|out|up|down)$/.test(word.key);
  return !isAdverb && !ENDS_A_CLAUSE.has(word.key);
}

/** With no other command in the text to go by, "period" must end a clause and follow a word that cannot describe it. */
function standsApart(text: Text, { index, mark }: Found): boolean {
  const { words, language, lists } = text;
  const [previous, word, next] = [words[index - 1]!, words[index]!, words[index + 1]];
  const isSetOff = /^[,.] $/.test(previous.after) && !runsOn(word);
  if (mark !== '.') return isSetOff;
  const isLast = !next || word.after.startsWith('.') || (runsOn(word) && isCapitalised(next));
  if (isSetOff) {
    const sentence = words.slice(Math.max(1, index - 20), index);
    return isLast && !(language === 'en' && sentence.some(({ key }) => ABSOLUTES.test(key)));
  }
  const isDetermined = leadingWords(words, index, NOUN_PHRASE_WORDS).some(({ key }) =>
    lists.determiners.has(key),
  );
  return isLast && runsOn(previous) && !isDetermined && !mayDescribe(text, previous);
}

function findCommands(text: Text): Map<number, Found> {
  const { words, lists } = text;
  const candidates: Found[] = [];
  for (let index = 1; index < words.length; index++) {
    const command = lists.commands.find(
      ({ phrase }) => phrase[0] === words[index]!.key && isPhraseAt(words, index, phrase),
    );
    if (!command) continue;
    const found = { ...command, index };
    if (!readsAsWords(text, found)) candidates.push(found);
    index += command.phrase.length - 1;
  }
  const dictatesMarks = candidates.some((found) => !found.isCommonNoun);
  const commands = candidates.filter((found) => dictatesMarks || standsApart(text, found));
  return new Map(commands.map((found) => [found.index, found]));
}

/** The recogniser punctuates around a command as around any word. Those marks give way to the spoken one. */
function withMark(gap: string, mark: string, gapWasSpoken: boolean): string {
  if (mark === '(' || mark === '“') return (gapWasSpoken ? gap : gap.replace(/^, $/, ' ')) + mark;
  const kept = gap.endsWith(' ') ? gap.slice(0, -1) : gap;
  if (mark.startsWith('\n')) return kept + mark;
  return (
    (gapWasSpoken ? kept : kept.replace(/[,.;:!?，。？！]{1,3}$/, '')) +
    mark +
    (/[,.;:!?)”]$/.test(mark) ? ' ' : '')
  );
}

export function applySpokenPunctuation(words: Word[], { language = '' }: RuleContext): Word[] {
  const lists = PUNCTUATION_WORDS.get(language);
  if (!lists) return words;
  const commands = findCommands({ words, language, lists });
  const kept = [words[0]!];
  let marksInRow = 0;
  let opensSentence = false;
  for (let index = 1; index < words.length; index++) {
    const command = commands.get(index);
    if (!command) {
      if (opensSentence) capitalise(words[index]);
      kept.push(words[index]!);
      [marksInRow, opensSentence] = [0, false];
      continue;
    }
    index += command.phrase.length - 1;
    const { after } = words[index]!;
    const closes = command.mark === ')' || command.mark === '”';
    const gap = withMark(kept.at(-1)!.after, command.mark, marksInRow > 0);
    kept.at(-1)!.after = closes ? gap.trimEnd() + after : gap + after.replace(/^[,.;:!?，。、？！]* ?/, '');
    kept.at(-1)!.isClosed = !closes;
    // An empty word ends the gap, so that a long run of commands does not rebuild one ever longer string.
    if (++marksInRow % 8 === 0) kept.push({ text: '', key: '', after: '' });
    opensSentence ||= /[.!?\n]/.test(command.mark);
  }
  return kept;
}
