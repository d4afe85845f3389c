import { isOrdinaryWord } from '../lexicon.js';
import type { RuleContext } from '../rule.js';
import { endsSentence, joinWords, type Word } from '../words.js';
import { toPieces, type Piece } from './pieces.js';

/** A text with no stated language is taken for English when this share of its words in lower case are English. */
const ENGLISH_SHARE = 0.5;

function looksEnglish(words: readonly Word[]): boolean {
  const small = words.filter((word) => /^\p{Ll}/u.test(word.text));
  return small.filter((word) => isOrdinaryWord(word.key)).length >= small.length * ENGLISH_SHARE;
}

/** A text as the dictionary reads it. */
export class Reading {
  readonly text: string;
  readonly pieces: Piece[];
  /** Only English has a list of ordinary words. In other languages any word may be one. */
  readonly isEnglish: boolean;

  constructor(
    readonly words: readonly Word[],
    readonly context: Pick<RuleContext, 'language' | 'appKind' | 'skipped' | 'tables'>,
  ) {
    this.text = joinWords(words);
    this.pieces = toPieces(words);
    this.isEnglish = context.language ? context.language === 'en' : looksEnglish(words);
  }

  textOf(pieces: readonly Piece[]): string {
    return this.text.slice(pieces[0]!.start, pieces.at(-1)!.end);
  }

  opensSentence({ word }: Piece): boolean {
    if (word === undefined) return false;
    const previous = this.words[word - 1]!;
    const isTitle = /^(?:mrs?|ms|dr|prof)$/.test(previous.key);
    return !isTitle && (endsSentence(previous) || /[:"“«¿¡]/.test(previous.after));
  }

  /** Whether the recogniser took it for a name. German gives every noun a capital, and English the word "I". */
  isWrittenAsName(piece: Piece): boolean {
    if (piece.word === undefined || this.context.language === 'de' || piece.key === 'i') return false;
    return /^\p{Lu}/u.test(this.textOf([piece])) && !this.opensSentence(piece);
  }

  /** Whether a longer address or path goes on from these pieces. */
  isInAddress(pieces: readonly Piece[]): boolean {
    const [{ start }, { end }] = [pieces[0]!, pieces.at(-1)!];
    return (
      /[\w/][.@/_]$/.test(this.text.slice(Math.max(0, start - 2), start)) ||
      /^[.@/_]\w/.test(this.text.slice(end, end + 2))
    );
  }
}
