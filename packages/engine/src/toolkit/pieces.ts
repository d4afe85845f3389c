import { HAS_HAN_OR_KANA, type Word } from '@saywire/protocol';

/** A token as text. A leading space begins a word. */
export interface Piece {
  text: string;
}

/** In seconds. Without an end, it lasts until the next piece, within reason. */
export interface TimedPiece extends Piece {
  start: number;
  end?: number | undefined;
  confidence?: number | undefined;
}

/** Models mark where a token starts, so the pause after a word would otherwise count as part of it. */
const MAX_PIECE_SECONDS = 0.5;
const PUNCTUATION = /^\p{P}+$/u;
const SPECIAL = /^<.+>$/;

/**
 * Paraformer writes Chinese a character at a time, and English in parts that end in `@@` until the word is whole.
 * A space goes between English words and between the two languages. Special tokens become empty pieces.
 */
export function paraformerPieces(tokens: readonly string[]): Piece[] {
  let previous = '';
  return tokens.map((token) => {
    if (SPECIAL.test(token)) return { text: '' };
    const touches = HAS_HAN_OR_KANA.test(token)
      ? HAS_HAN_OR_KANA.test(previous)
      : previous.endsWith('@@') || PUNCTUATION.test(token[0]!);
    previous = token;
    return { text: (touches ? '' : ' ') + token.replace(/@@$/, '') };
  });
}

export const joinPieces = (pieces: readonly Piece[]): string =>
  pieces
    .map(({ text }) => text)
    .join('')
    .replace(/\s+/g, ' ')
    .trim();

/** Words in order, within `seconds`. Each Chinese or Japanese token is a word, and punctuation joins its word. */
export function timeWords(pieces: readonly TimedPiece[], seconds: number): Word[] {
  const words: Word[] = [];
  let spaced = true;
  let reached = 0;
  pieces.forEach((piece, index) => {
    const text = piece.text.trim();
    spaced ||= /^\s/.test(piece.text);
    if (!text) return;
    const next = pieces[index + 1]?.start ?? seconds;
    const start = Math.min(seconds, Math.max(reached, piece.start));
    const end = Math.max(start, Math.min(seconds, next, piece.end ?? Infinity, start + MAX_PIECE_SECONDS));
    const { confidence = 1 } = piece;
    const word = words.at(-1);
    if (word && !spaced && PUNCTUATION.test(text)) word.text += text;
    else if (word && !spaced && !HAS_HAN_OR_KANA.test(text + word.text)) {
      Object.assign(word, { text: word.text + text, end, confidence: Math.min(word.confidence, confidence) });
    } else words.push({ text, start, end, confidence });
    reached = end;
    spaced = false;
  });
  return words;
}
