import { findNearMisses } from './near-misses.js';
import { partsWords, type Piece } from './pieces.js';
import type { Reading } from './reading.js';
import type { Replacement } from './replacements.js';
import { meansTerm, spellTerm } from './terms.js';

/** Offsets in a text. */
export interface Span {
  start: number;
  end: number;
}

/** What the dictionary writes in place of a span. */
export interface Edit extends Span {
  written: string;
  isSnippet?: boolean | undefined;
}

/** Snippets may add this much to one text. Past it, their phrases stay as they were said. */
const MOST_ADDED_CHARS = 1_000_000;

function fits(reading: Reading, pieces: readonly Piece[], { isTerm, written }: Replacement): boolean {
  const [first, last] = [pieces[0]!, pieces.at(-1)!];
  const isEdge = (edge: Piece['opens'], offset: number): boolean =>
    edge === 'any' ||
    (edge === 'term' && isTerm === true) ||
    (edge === 'unspaced' && partsWords(reading.text, offset, reading.textOf(pieces)));
  return (
    isEdge(first.opens, first.start) &&
    isEdge(last.closes, last.end) &&
    !reading.isInAddress(pieces) &&
    (!isTerm || meansTerm(reading, pieces, written))
  );
}

const spanOf = (pieces: readonly Piece[]): Span => ({ start: pieces[0]!.start, end: pieces.at(-1)!.end });

/** What ends in a mark of its own needs no full stop after it. The text's stays, for later rules to see. */
function withOneStop(text: string, edit: Edit): Edit {
  const { written, end } = edit;
  if (!/^\.(?![.\p{L}\p{N}])/u.test(text.slice(end, end + 2))) return edit;
  if (written.endsWith('.')) return { ...edit, written: written.slice(0, -1) };
  return /[!?]$/.test(written) ? { ...edit, end: end + 1 } : edit;
}

/** One pass, so what is written is never replaced again. The longest phrase wins, then the earliest table. */
export function findEdits(reading: Reading, { withSnippets = true } = {}): Edit[] {
  const { pieces, text, context } = reading;
  const keys = pieces.map(({ key }) => key);
  const taken = new Uint8Array(pieces.length);
  const edits: Edit[] = [];
  for (let index = 0, added = 0; index < pieces.length && added < MOST_ADDED_CHARS; index++) {
    const isWanted = (entry: Replacement, length: number): boolean =>
      (withSnippets || !entry.isSnippet) && fits(reading, pieces.slice(index, index + length), entry);
    const [match] = context.tables
      .flatMap((table) => table.longestAt(keys, index, isWanted) ?? [])
      .sort((a, b) => b.length - a.length);
    if (!match) continue;
    const said = pieces.slice(index, index + match.length);
    const { start, end } = spanOf(said);
    const { written, isSnippet, isTerm } = match.replacement;
    // Said alone, a snippet is the whole text, without the full stop that the recogniser added.
    if (isSnippet && index === 0 && /^[.!。]?$/.test(text.slice(end)))
      return [{ start: 0, end: text.length, written, isSnippet }];
    const spelled = isTerm ? spellTerm(reading, said, written) : written;
    edits.push(withOneStop(text, { start, end, written: spelled, isSnippet }));
    taken.fill(1, index, index + match.length);
    added += written.length - (end - start);
    index += match.length - 1;
  }
  if (context.skipped.has('names') || context.tables.every(({ terms }) => terms.isEmpty)) return edits;

  for (const { index, length, term } of findNearMisses(reading, (each) => taken[each] === 1)) {
    const said = pieces.slice(index, index + length);
    edits.push({ ...spanOf(said), written: spellTerm(reading, said, term) });
  }
  return edits.sort((a, b) => a.start - b.start);
}

/** A stretch of a text, with the edits that lie in it made. */
export function edited(text: string, edits: readonly Edit[], from = 0, to = text.length): string {
  let result = '';
  for (const { start, end, written } of edits) {
    result += text.slice(from, start) + written;
    from = end;
  }
  return result + text.slice(from, to);
}

/** Parts of a text that have become one, because an edit lies across them. */
export interface Group<Part extends Span> extends Span {
  parts: Part[];
  edits: Edit[];
}

/** Sorts a text's parts and its edits, both in order, into groups that do not overlap. */
export function groupByEdits<Part extends Span>(
  parts: readonly Part[],
  edits: readonly Edit[],
): Group<Part>[] {
  const groups: Group<Part>[] = [];
  const groupFor = ({ start, end }: Span): Group<Part> => {
    const last = groups.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else groups.push({ start, end, parts: [], edits: [] });
    return groups.at(-1)!;
  };
  let next = 0;
  for (const part of parts) {
    for (; next < edits.length && edits[next]!.start < part.start; next++)
      groupFor(edits[next]!).edits.push(edits[next]!);
    groupFor(part).parts.push(part);
  }
  for (const edit of edits.slice(next)) groupFor(edit).edits.push(edit);
  return groups;
}
