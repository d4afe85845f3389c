// What a recogniser gets wrong out of habit, whatever was said. This needs no lexicon, and is cheap enough for every line.
import { lettersOf, type Line, type Word as HeardWord } from '@saywire/protocol';
import { isFunctionWord, isSubject, OBJECTS, SUBORDINATORS } from './english/function-words.js';
import { closingMark, lastSentence } from './english/sentence-end.js';
import { moderniseSpelling } from './rules/spelling.js';
import { capitalise, endsSentence, joinWords, lowerCase, splitWords, type Word } from './words.js';

export interface LinePlace {
  /** Nothing before it leaves a sentence open. */
  opensSentence: boolean;
  /** A pause follows it, and not the rest of speech that was cut. */
  endsSpeech: boolean;
}

/** A speaker may pause anywhere, so a line that could well go on gets no full stop. */
function mayGoOn(words: readonly Word[]): boolean {
  const sentence = lastSentence(words);
  const { key } = sentence.at(-1)!;
  const isCondition =
    SUBORDINATORS.has(sentence[0]!.key) && !sentence.slice(0, -1).some(({ after }) => after === ', ');
  return isCondition || (isFunctionWord(key) && !OBJECTS.has(key) && key !== 'no');
}

const SHORT_ANSWER = /^(?:yes|no|well)$/;
const LONGEST_REMARK_WORDS = 3;

/** "No. I mean it", "Thank you. But I can't": the pause after an opening remark is taken for the end of a sentence. */
function joinOpener(words: readonly Word[]): void {
  const end = words.slice(0, LONGEST_REMARK_WORDS + 1).findIndex((word, at) => at > 0 && endsSentence(word));
  const [last, next] = [words[end], words[end + 1]];
  if (last?.after !== '. ' || !next) return;
  if (next.key !== 'but' && !(end === 1 && SHORT_ANSWER.test(last.key) && isSubject(next.key))) return;
  last.after = ', ';
  lowerCase(next);
}

/** Gives the words their new spelling. Two that have become one share their times. */
function respell(heard: readonly HeardWord[], text: string): HeardWord[] | undefined {
  const words: HeardWord[] = [];
  let at = 0;
  for (const written of text.split(' ')) {
    const [first, second] = [heard[at], heard[at + 1]];
    const spells = (...parts: HeardWord[]): boolean =>
      lettersOf(parts.map((part) => part.text).join('')) === lettersOf(written);
    const last = first && (spells(first) ? first : second && spells(first, second) && second);
    if (!last) return undefined;
    words.push({
      text: written,
      start: first.start,
      end: last.end,
      confidence: Math.min(first.confidence, last.confidence),
    });
    at += last === first ? 1 : 2;
  }
  return at === heard.length ? words : undefined;
}

/** An English line with a sentence's capital and last mark, and in today's spelling. No word is added or lost. */
export function undoHabits<Heard extends Pick<Line, 'text' | 'language' | 'words'>>(
  line: Heard,
  { opensSentence, endsSpeech }: LinePlace,
): Heard {
  if (line.language !== 'en' || !/\p{Ll}/u.test(line.text)) return line;
  const words = moderniseSpelling(splitWords(line.text));
  const last = words.at(-1)!;
  if (opensSentence) {
    capitalise(words[1]);
    joinOpener(words);
  }
  if (endsSpeech && /^%?,?$/.test(last.after) && !mayGoOn(words))
    last.after = last.after.replace(/,?$/, closingMark(words));
  const text = joinWords(words);
  if (text === line.text || !line.words) return { ...line, text };
  const respelled = respell(line.words, text);
  return respelled ? { ...line, text, words: respelled } : line;
}
