import type { RuleContext } from '../rule.js';
import { capitalise, isCapitalised, isPhraseAt, runsOn, type Word } from '../words.js';
import { PUNCTUATION_WORDS, type Command, type PunctuationWords } from './punctuation-words.js';

interface Found extends Command {
  index: number;
}

const NOUN_PHRASE_WORDS = 4;

function readsAsWords(words: Word[], found: Found, lists: PunctuationWords): boolean {
  const { index, phrase, mark, isCommonNoun } = found;
  const previous = words[index - 1]!;
  const last = words[index + phrase.length - 1]!;
  const before = runsOn(previous) ? previous.key : '';
  const after = runsOn(last) ? (words[index + phrase.length]?.key ?? '') : '';
  const isDigit = (key: string): boolean => /^\d/.test(key) || lists.digits.has(key);
  const isBreak = mark.startsWith('\n');
  if (/["“'‘]$/.test(previous.after) && /^[,.]?["”'’]/.test(last.after)) return true;
  if (mark === '(' || mark === '“') return /^(an|the)$/.test(before) && last.after !== ' ';
  if (lists.determiners.has(before) || lists.nounAfter.has(before) || lists.nounBefore.has(after))
    return true;
  if (mark === ',' && isDigit(before) && lists.digits.size > 0 && isDigit(after)) return true;
  if (isCommonNoun && (!previous.text || /^\d/.test(after))) return true;
  if (!previous.text && !isBreak && after) return true;
  return (isCommonNoun || isBreak) && (lists.modifiers.has(before) || before.endsWith("'s"));
}

/** With no other command in the text to go by, "period" must end a clause and follow no article closely. */
function standsApart(words: Word[], { index, mark }: Found, lists: PunctuationWords): boolean {
  const next = words[index + 1];
  for (let at = index - 1; at >= index - NOUN_PHRASE_WORDS && runsOn(words[at]!); at--) {
    if (lists.determiners.has(words[at]!.key)) return false;
  }
  const isSetOff = !runsOn(words[index - 1]!) && !runsOn(words[index]!);
  if (mark !== '.') return isSetOff;
  const isInName = runsOn(words[index - 1]!) && index > 2 && isCapitalised(words[index - 1]!);
  return isSetOff || (!isInName && (!next || words[index]!.after.startsWith('.') || isCapitalised(next)));
}

function findCommands(words: Word[], lists: PunctuationWords): Map<number, Found> {
  const candidates: Found[] = [];
  for (let index = 1; index < words.length; index++) {
    const command = lists.commands.find(
      ({ phrase }) => phrase[0] === words[index]!.key && isPhraseAt(words, index, phrase),
    );
    if (!command) continue;
    const found = { ...command, index };
    if (!readsAsWords(words, found, lists)) candidates.push(found);
    index += command.phrase.length - 1;
  }
  const dictatesMarks = candidates.some((found) => !found.isCommonNoun);
  const commands = candidates.filter((found) => dictatesMarks || standsApart(words, found, lists));
  return new Map(commands.map((found) => [found.index, found]));
}

/** The recogniser punctuates around a command as around any word. Those marks give way to the spoken one. */
function withMark(gap: string, mark: string, gapWasSpoken: boolean): string {
  if (mark === '(' || mark === '“') return (gapWasSpoken ? gap : gap.replace(/^, $/, ' ')) + mark;
  const kept = gap.endsWith(' ') ? gap.slice(0, -1) : gap;
  if (mark.startsWith('\n')) return kept + mark;
  return (gapWasSpoken ? kept : kept.replace(/[,.;:!?]{1,3}$/, '')) + mark + (mark.endsWith('\n') ? '' : ' ');
}

export function applySpokenPunctuation(words: Word[], { language }: RuleContext): Word[] {
  const lists = PUNCTUATION_WORDS.get(language ?? '');
  if (!lists) return words;
  const commands = findCommands(words, lists);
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
    kept.at(-1)!.after = closes ? gap.trimEnd() + after : gap + after.replace(/^[,.;:!?]* ?/, '');
    // An empty word ends the gap, so that a long run of commands does not rebuild one ever longer string.
    if (++marksInRow % 8 === 0) kept.push({ text: '', key: '', after: '' });
    opensSentence ||= /[.!?\n]/.test(command.mark);
  }
  return kept;
}
