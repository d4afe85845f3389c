import { isUtf8 } from 'node:buffer';
import type { SpeechSpans } from '@saywire/engine/toolkit';
import { HAN_OR_KANA, type Word } from '@saywire/protocol';
import { POSITIONS_PER_SECOND } from '../checkpoint/model-spec.js';
import type { Vocabulary } from '../checkpoint/vocabulary.js';
import type { DecodedToken } from './decoded-token.js';
import { tokenStarts } from './token-times.js';

/** ー only lengthens the sound before it. */
const UNSPACED_LETTER = new RegExp(`^(?!ー)[${HAN_OR_KANA}]`, 'u');
const HAS_LETTER = /[\p{L}\p{N}]/u;
const LONGEST_CHARACTER_TOKENS = 4;

export interface TokenWord {
  /** With its leading space, if it has one. */
  text: string;
  tokens: DecodedToken[];
  /** How many of the tokens are sounded. The rest are punctuation after the word. */
  sounded: number;
}

/** Groups tokens into words, with punctuation joined to its word. In Chinese and Japanese a word is a token or so. */
export function groupWords(tokens: readonly DecodedToken[], vocabulary: Vocabulary): TokenWord[] {
  const words: TokenWord[] = [];
  let pending: DecodedToken[] = [];
  for (const [index, token] of tokens.entries()) {
    pending.push(token);
    const bytes = Buffer.from(pending.flatMap(({ id }) => vocabulary.bytes(id)));
    if (!isUtf8(bytes) && pending.length < 2 * LONGEST_CHARACTER_TOKENS && index < tokens.length - 1)
      continue;
    const text = bytes.toString('utf8').replaceAll('\ufffd', '');
    const last = words.at(-1);
    const startsWord = !last || (last.sounded > 0 && (/^\s/.test(text) || UNSPACED_LETTER.test(text)));
    if (startsWord) words.push({ text: '', tokens: [], sounded: 0 });
    const word = words.at(-1)!;
    word.text += text;
    word.tokens.push(...pending);
    if (HAS_LETTER.test(text)) word.sounded = word.tokens.length;
    pending = [];
  }
  return words;
}

export const wordConfidence = ({ tokens, sounded }: TokenWord): number =>
  tokens.slice(0, sounded || 1).reduce((sum, token) => sum + token.probability, 0) / (sounded || 1);

/** Alignment gives a pause to the word beside it. This keeps the stretch of speech that the word overlaps most. */
function withinSpeech(start: number, end: number, speech: SpeechSpans): [number, number] {
  const overlaps = speech.map(([from, to]): [number, number] => [Math.max(start, from), Math.min(end, to)]);
  const longest = overlaps.sort((a, b) => b[1] - b[0] - (a[1] - a[0]))[0];
  return longest && longest[1] > longest[0] ? longest : [start, end];
}

export function timeWords(words: readonly TokenWord[], seconds: number, speech: SpeechSpans): Word[] {
  const tokens = words.flatMap((word) => word.tokens);
  const starts = tokenStarts(tokens, tokens[0]?.attention.length ?? 0);
  const timeOf = (token: number): number =>
    Math.min(seconds, (starts[token] ?? Infinity) / POSITIONS_PER_SECOND);
  let next = 0;
  return words.flatMap((word) => {
    const [start, end] = withinSpeech(timeOf(next), timeOf(next + word.sounded), speech);
    next += word.tokens.length;
    return word.text.trim() ? { text: word.text.trim(), start, end, confidence: wordConfidence(word) } : [];
  });
}
