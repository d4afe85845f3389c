import { HAN_OR_KANA, joinTexts, textOf, type Line } from '@saywire/protocol';

/** Common subtitling practice: two rows of 42 columns, on screen for at most 7 seconds. */
const ROW_COLUMNS = 42;
const CUE_SECONDS = 7;
/** A cue is not left on screen through a pause this long. */
const PAUSE_SECONDS = 1.5;

export interface Cue {
  start: number;
  end: number;
  rows: string[];
}

interface Piece {
  text: string;
  start: number;
  end: number;
}

const WIDE = new RegExp(`[${HAN_OR_KANA}\\p{sc=Hangul}\\u3000-\\u303f\\uff00-\\uff60]`, 'gu');
const ENDS_SENTENCE = /[.!?…。！？]["'”’»」]?$/;
const ENDS_CLAUSE = /[,;:、，；：]$/;

const columns = (text: string): number => [...text].length + (text.match(WIDE)?.length ?? 0);
const tidy = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
const withoutSpaces = (text: string): string => text.replace(/\s/g, '');

let segmenter: Intl.Segmenter | undefined;

/** Splits at spaces, and a run too long for a row at the word boundaries of Chinese or Japanese. */
function splitWords(text: string): string[] {
  return text.split(' ').flatMap((run) => {
    if (columns(run) <= ROW_COLUMNS) return [run];
    segmenter ??= new Intl.Segmenter(undefined, { granularity: 'word' });
    const words: string[] = [];
    for (const { segment, isWordLike } of segmenter.segment(run)) {
      const last = words.at(-1);
      // Only where joining again adds no space.
      if (last === undefined || (isWordLike && joinTexts([last, segment]) === last + segment))
        words.push(segment);
      else words[words.length - 1] = last + segment;
    }
    return words;
  });
}

/** The line's own word times if they still match its text, and otherwise its time shared out by length. */
function timedPieces(line: Line): Piece[] {
  const text = tidy(line.text);
  if (!text) return [];
  const words = (line.words ?? []).map((word) => ({ ...word, text: tidy(word.text) })).filter((w) => w.text);
  if (withoutSpaces(textOf(words)) === withoutSpaces(text)) {
    return textOf(words) === text ? words : regroup(words, text);
  }
  const texts = splitWords(text);
  const secondsPerColumn = line.duration / texts.reduce((sum, word) => sum + columns(word), 0);
  let end = line.start;
  return texts.map((word) => ({ text: word, start: end, end: (end += columns(word) * secondsPerColumn) }));
}

/** Times the text's own words from timed ones that divide it differently, as "well" and "-known" do. */
function regroup(words: Piece[], text: string): Piece[] {
  const owners = words.flatMap((word) => Array<Piece>(withoutSpaces(word.text).length).fill(word));
  let read = 0;
  return splitWords(text).map((word) => {
    const { start } = owners[read]!;
    read += word.length;
    return { text: word, start, end: owners[read - 1]!.end };
  });
}

/** The index at which to cut: near the middle, and at punctuation or a pause if one is close. */
function bestCut(pieces: Piece[]): number {
  const total = pieces.reduce((sum, piece) => sum + columns(piece.text) + 1, 0);
  let best = { index: 1, cost: Infinity };
  let before = 0;
  for (let index = 1; index < pieces.length; index++) {
    const { text, end } = pieces[index - 1]!;
    before += columns(text) + 1;
    const punctuation = ENDS_SENTENCE.test(text) ? 0.3 : ENDS_CLAUSE.test(text) ? 0.15 : 0;
    const pause = Math.min(1, Math.max(0, pieces[index]!.start - end) / PAUSE_SECONDS) * 0.3;
    const cost = Math.abs(before / total - 0.5) - punctuation - pause;
    if (cost < best.cost) best = { index, cost };
  }
  return best.index;
}

/** One row, or the two most even ones; undefined if the pieces need more. */
function toRows(pieces: Piece[]): string[] | undefined {
  const text = textOf(pieces);
  if (pieces.length === 1 || columns(text) <= ROW_COLUMNS) return [text];
  if (columns(text) > 2 * ROW_COLUMNS + 1) return undefined;
  const widest = (rows: string[]): number => Math.max(...rows.map(columns));
  return pieces
    .slice(1)
    .map((_, index) => [textOf(pieces.slice(0, index + 1)), textOf(pieces.slice(index + 1))])
    .filter((rows) => widest(rows) <= ROW_COLUMNS)
    .sort((a, b) => widest(a) - widest(b))[0];
}

function split(pieces: Piece[]): Cue[] {
  if (pieces.length === 0) return [];
  const { start } = pieces[0]!;
  const { end } = pieces.at(-1)!;
  const pause = pieces.findIndex((piece, i) => i > 0 && piece.start - pieces[i - 1]!.end >= PAUSE_SECONDS);
  const rows = toRows(pieces);
  if (rows && pause < 0 && (end - start <= CUE_SECONDS || pieces.length === 1)) return [{ start, end, rows }];
  const cut = pause > 0 ? pause : bestCut(pieces);
  return [...split(pieces.slice(0, cut)), ...split(pieces.slice(cut))];
}

export const toCues = (lines: readonly Line[]): Cue[] => lines.flatMap((line) => split(timedPieces(line)));
