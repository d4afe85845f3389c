// An entry may match less than a word ("Don" in "Don's") or more ("c++"). So words and marks are cut into pieces,
// each of which says whether a match may begin and end at it.
import { HAN } from '@saywire/protocol';
import { isUnspaced, type Word } from '../words.js';

/** `term` lets only a spelling through, and `unspaced` has to be asked of `partsWords`. */
type Edge = 'any' | 'term' | 'unspaced' | 'none';

export interface Piece {
  key: string;
  /** Offsets in the joined text. */
  start: number;
  end: number;
  opens: Edge;
  closes: Edge;
  /** The index of the word that it is part of. A mark has none. */
  word?: number;
}

const PARTS = /\p{sc=Hangul}|['’-]|[^'’\p{sc=Hangul}-]+/gu;
const HANGUL = /^\p{sc=Hangul}/u;
const ENGLISH_ENDING = /^['’](?:s|d|ll|re|ve)$/i;
/** French and Italian articles and prepositions. After a pronoun, as in "j'ai", comes a verb. */
const ELIDED = /^(?:l|d|qu|(?:d[ae]|a|ne|su)ll|un)['’]$/i;
/** "l'ai" and "d'eau" are everyday words, where "l'openai" and "d'Ana" are not. */
const AFTER_ELISION = /^\p{Lu}|^.{5}/u;
const KOREAN_PARTICLES = new RegExp(
  `^(?:${`님 씨 들 은 는 이 가 을 를 의 에 에서 에게 께 께서 한테 으로 로 으로서 로서 으로써 로써 와 과 랑 하고 도 만 부터 까지 보다
    처럼 마다 밖에 조차 나 라고 라는 란 며 다 야 요 예요 에요 입니다 입니까 인데 였다 였어요 었다 었어요`
    .split(/\s+/)
    .join('|')}){1,3}$`,
);
/** No ending or run of particles is longer, and no elided word. */
const AFFIX_CHARS = 10;

const fold = (text: string): string => text.normalize('NFC').toLowerCase().replaceAll('’', "'");

function piecesOfWord(word: Word, index: number, start: number): Piece[] {
  const { text } = word;
  const whole = (key: string, edge: Edge): Piece[] => [
    { key, start, end: start + text.length, opens: edge, closes: edge, word: index },
  ];
  if (word.writtenBy) return whole('', 'none');
  if (/^[a-z]+$/.test(word.key)) return whole(word.key, 'any');
  if (isUnspaced(word)) return whole(word.key, 'unspaced');
  if (/[.@/_]/.test(text)) return whole(fold(text), 'any');
  return [...text.matchAll(PARTS)].map(({ 0: part, index: at }) => {
    const end = at + part.length;
    const before = text.slice(Math.max(0, at - AFFIX_CHARS), at);
    const rest = text.slice(end, end + AFFIX_CHARS);
    const isElided = ELIDED.test(before) && AFTER_ELISION.test(part);
    // After one syllable, what looks like a particle is too often the rest of a word.
    const isBeforeEnding = ENGLISH_ENDING.test(rest) || (end > 1 && KOREAN_PARTICLES.test(rest));
    return {
      key: (at > 0 && HANGUL.test(part) ? '+' : '') + fold(part),
      start: start + at,
      end: start + end,
      opens: !before || isElided ? 'any' : before.endsWith('-') ? 'term' : 'none',
      closes: !rest || isBeforeEnding ? 'any' : rest.startsWith('-') ? 'term' : 'none',
      word: index,
    };
  });
}

export function toPieces(words: readonly Word[]): Piece[] {
  const pieces: Piece[] = [];
  let start = 0;
  words.forEach((word, index) => {
    if (word.text) for (const piece of piecesOfWord(word, index, start)) pieces.push(piece);
    start += word.text.length;
    if (word.after !== ' ') {
      for (const { 0: mark, index: at } of word.after.matchAll(/[^ \t\u00a0]/gu)) {
        const end = start + at + mark.length;
        pieces.push({ key: fold(mark), start: start + at, end, opens: 'any', closes: 'any' });
      }
    }
    start += word.after.length;
  });
  return pieces;
}

const SEGMENTER = new Intl.Segmenter(undefined, { granularity: 'word' });
/** The segmenter is given only this much on each side, since its time grows faster than its text. */
const CONTEXT_CHARS = 12;
const KATAKANA_PAIR = /^[\p{sc=Katakana}ー]{2}$/u;
/** The segmenter cuts a loan word that it does not know into scraps, which are shorter than this. */
const SHORTEST_LOAN_WORD = 3;
/** So many characters do not meet by chance, and the segmenter often misreads a name that it does not know. */
const LONG_HAN = new RegExp(`^[${HAN}]{4}`, 'u');

/** Whether one word ends and another begins at this edge of `matched`, in a script without spaces. */
export function partsWords(text: string, offset: number, matched: string): boolean {
  if (offset === 0 || offset === text.length || LONG_HAN.test(matched)) return true;
  const from = Math.max(0, offset - CONTEXT_CHARS);
  const segments = SEGMENTER.segment(text.slice(from, offset + CONTEXT_CHARS));
  const [before, after] = [segments.containing(offset - from - 1)!, segments.containing(offset - from)!];
  if (before.index === after.index) return false;
  return (
    !KATAKANA_PAIR.test(text.slice(offset - 1, offset + 1)) ||
    Math.min(before.segment.length, after.segment.length) >= SHORTEST_LOAN_WORD
  );
}
