import { UNSPACED } from '@saywire/protocol';
import { diffArrays } from 'diff';

export interface Piece {
  text: string;
  changed: boolean;
}

/** The search is quadratic in the number of edits, and past this many the marks would cover everything. */
const MAX_EDITS = 600;

// Scripts without spaces are compared a character at a time.
const TOKEN = new RegExp(`(?:(?![${UNSPACED}])[\\p{L}\\p{N}\\p{M}'’])+|\\s+|[^]\\p{M}*`, 'gu');

/** The spaces around a change are left unmarked. */
function piecesOf(text: string, changed: boolean): Piece[] {
  const words = text.trim();
  if (!changed || !words) return [{ text, changed: false }];
  const start = text.length - text.trimStart().length;
  return [
    { text: text.slice(0, start), changed: false },
    { text: words, changed },
    { text: text.slice(start + words.length), changed: false },
  ];
}

/** Splits both texts into pieces that spell them exactly, marking what the other lacks. */
export function markChanges(before: string, after: string): { before: Piece[]; after: Piece[] } {
  const parts = diffArrays(before.match(TOKEN) ?? [], after.match(TOKEN) ?? [], { maxEditLength: MAX_EDITS });
  if (!parts) return { before: [{ text: before, changed: false }], after: [{ text: after, changed: false }] };
  const without = (other: 'added' | 'removed'): Piece[] =>
    parts
      .filter((part) => !part[other])
      .flatMap((part) => piecesOf(part.value.join(''), part.added || part.removed));
  return { before: without('added'), after: without('removed') };
}
