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
const DURATION = /(?:^|-)(?:day|week|month|year|hour|minute|quarter)s?$/;
/** With one of these, ", period." is the speaker's emphasis: "We are not going, period." */
const ABSOLUTES =
  /^(?:no|not|never|none|nothing|nobody|best|worst|ever|any|all|every\w*|must|always|done|over|wrong)$|n't$/;

/** The words that run on into the one at `index`, the nearest first. */
function leadingWords(words: readonly Word[], index: number, most: number): Word[] {
  const leading: Word[] = [];
  for (let at = index - 1; at >= index - most && isUnmarked(words[at]!); at--) leading.push(words[at]!);
  return leading;
}

function isAdjective({ language, lists }: Text, word: Word): boolean {
  if (language === 'de') return !isCapitalised(word) && /(?:e[mnrs]?|lich|sehr|ganz)$/.test(word.key);
  if (language !== 'en') return lists.adjectives.has(word.key);
  return isUsually(word, 'adjective') || isUsually(word, 'adverb') || /^VB[DNG]$/.test(tagsFor(word)[0]!);
}

/** "A badly placed comma": nothing but adjectives parts the words from a determiner, so they are its noun. */
function isInNounPhrase(text: Text, index: number): boolean {
  const head = leadingWords(text.words, index, 4).find(
    (word) => text.lists.determiners.has(word.key) || !isAdjective(text, word),
  );
  return !!head && text.lists.determiners.has(head.key);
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
  if (mark === '(' || mark === '“') return /^(an|the)$/.test(before) && last.after !== ' ';
  // These are parts of longer words too, as in 换行业.
  if (isBreak && isUnspaced(last))
    return (!!before && previous.after === '') || (!!after && last.after === '');
  if (isInNounPhrase(text, index) || lists.nounAfter.has(before) || lists.nounBefore.has(after)) return true;
  if (mark === ',' && language !== 'en' && isDigit(before) && isDigit(after)) return true;
  if (isCommonNoun && (!previous.text || /^\d/.test(after))) return true;
  if (!previous.text && !isBreak && after) return true;
  const isTimed =
    language === 'en' &&
    isCommonNoun &&
    leadingWords(words, index, 3).some(
      ({ key }, at, leading) =>
        DURATION.test(key) &&
        (key.includes('-') || isDigit(leading[at + 1]?.key ?? words[index - 4]?.key ?? '')) &&
        !key.endsWith('s'),
    );
  return isTimed || ((isCommonNoun || isBreak) && (lists.modifiers.has(before) || before.endsWith("'s")));
}

/** With no other command in the text to go by, "period" must end a clause and follow a word that cannot describe it. */
function standsApart({ words, language, lists }: Text, { index, mark }: Found): boolean {
  const [previous, word, next] = [words[index - 1]!, words[index]!, words[index + 1]];
  if (!runsOn(previous)) {
    const sentence = words.slice(Math.max(1, index - 20), index);
    const isEmphasis = mark === '.' && language === 'en' && sentence.some(({ key }) => ABSOLUTES.test(key));
    return (
      !runsOn(word) &&
      !isEmphasis &&
      /^[,.] $/.test(previous.after) &&
      (mark !== '.' || !word.after.startsWith(',') || !next)
    );
  }
  if (mark !== '.' || !(!next || word.after.startsWith('.') || (runsOn(word) && isCapitalised(next))))
    return false;
  if (leadingWords(words, index, NOUN_PHRASE_WORDS).some(({ key }) => lists.determiners.has(key)))
    return false;
  if (language !== 'en') return !isAdjective({ words, language, lists }, previous) && !next;
  const isAdverb =
    isUsually(previous, 'adverb') &&
    !canBe(previous, 'adjective') &&
    !/^(?:off|out|up|down)$/.test(previous.key);
  return (
    isAdverb ||
    OBJECTS.has(previous.key) ||
    /^(?:today|tomorrow|tonight|yesterday|thanks|please|later|soon)$/.test(previous.key) ||
    WEEKDAYS.has(previous.key)
  );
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
