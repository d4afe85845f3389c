import type { PolishContext, PolishResult } from '../polish.js';
import { isForCode } from './app-kinds.js';
import {
  endsInAbbreviation,
  isFunctionWord,
  isTitle,
  LIST_MARKER,
  looksFrench,
  placeAfter,
  REACH_CHARS,
  spaceBetween,
  type Place,
} from './sentence-edges.js';

export type Cursor = Pick<PolishContext, 'beforeCursor' | 'afterCursor' | 'appKind'>;

/** A percentage at the end of our own last take is no prompt. */
const PROMPT = /(?:[$#>❯➜›λ✗]|(?<!\d)%)\s*$/u;
const FIRST_WORD = /^([¿¡([]*)(\p{L})([\p{L}\p{M}\p{N}]*)/u;
const ONLY_A_MARKER = new RegExp(`(?:^|\\n)[ \\t]*${LIST_MARKER} +$`, 'u');
const LEADING_MARKERS = new RegExp(`^(?:${LIST_MARKER} +)+`, 'u');
const SPANISH_PAIRS = [
  ['¿', '?'],
  ['¡', '!'],
] as const;

/**
 * Fits a take's spaces, first capital and last mark to the text around the cursor. A side that is left out is not
 * known, and changes nothing. Fitting the result again leaves it as it is.
 */
export function fitToCursor(
  { text, keepsCase }: Pick<PolishResult, 'text' | 'keepsCase'>,
  { beforeCursor, afterCursor, appKind }: Cursor,
): string {
  if (!text.trim()) return text;
  const near = beforeCursor?.slice(-REACH_CHARS);
  const isAtPrompt = appKind === 'terminal' && PROMPT.test(near ?? '');
  const before = isAtPrompt ? '' : near;
  // What follows a bare prompt is the program's own hint, which goes when something is typed.
  const after = isAtPrompt ? '' : (afterCursor ?? '').slice(0, REACH_CHARS);
  const place = before === undefined ? 'unclear' : placeAfter(before);
  const isCode = isForCode(appKind);

  let fitted = before === undefined ? text : withoutRepeatedOpening(text.replace(/^ +/, ''), before);
  const isFollowed = /^[^\S\n]*\S|^ /.test(after);
  if (isFollowed) fitted = withoutLastMarks(fitted.replace(/(?<! ) +$/, ''), after, place);
  if (place === 'inside' || (place === 'start' && !isCode))
    fitted = withFirstLetter(fitted, place, keepsCase);

  const isFrench = looksFrench(`${before ?? ''} ${fitted.trim().slice(0, REACH_CHARS)} ${after}`);
  const opensList = !isCode && LEADING_MARKERS.test(fitted) && fitted.includes('\n');
  const lead = !before
    ? ''
    : opensList && /\S *$/.test(before) && !ONLY_A_MARKER.test(before)
      ? '\n'
      : spaceBetween(before, fitted, isFrench);
  // Someone who has put a question mark right against their last word does not want French spacing.
  const spacesMarks = isFrench && !/\p{L}$/u.test(before ?? '');
  // These join what is already written to the word before them, though a take may well begin with one.
  const isJoinedOn = /^(?:[./@_-]\p{L}|[/—])/u.test(after);
  return lead + fitted + (isJoinedOn ? '' : spaceBetween(fitted, after, spacesMarks));
}

/** Leaves out a bullet, or a Spanish opening mark, that is there already. */
function withoutRepeatedOpening(text: string, before: string): string {
  const open = /([¿¡])[^.?!\n]*$/.exec(before)?.[1];
  const isInItem = ONLY_A_MARKER.test(before);
  if (!open && !isInItem) return text;
  const opening = new RegExp(`^(?:${open ?? LIST_MARKER + ' '} *)+`, 'u');
  return text.replace(opening, '') || text;
}

function withFirstLetter(text: string, place: Place, keepsCase: boolean | undefined): string {
  const [word, opening = '', first = '', rest = ''] = FIRST_WORD.exec(text) ?? [];
  if (!word || keepsCase || /\p{Lu}/u.test(rest) || first + rest === 'I' || isTitle(first + rest))
    return text;
  if (keepsCase === undefined && !isFunctionWord(text.slice(opening.length))) return text;
  const letter = place === 'inside' ? first.toLowerCase() : first.toUpperCase();
  // "ß" has no capital of one letter, nor "İ" a small one.
  return letter.length === first.length ? opening + letter + text.slice(opening.length + first.length) : text;
}

/** The marks that a take must not end in, given the text that follows it. */
function unwantedMarks(after: string, place: Place): string {
  const stops = '.。।';
  const ends = `${stops}?!？！`;
  const next = after.trimStart();
  if (/^[.,;:?!…。，、；：？！]|^['’]s\b/.test(next)) return `${ends},;:，、；：`;
  if (/^(?:[)\]）」』]|["'”’»“«](?![\p{L}\p{N}]))/u.test(next)) {
    // A question keeps its mark inside brackets or quotes.
    const goesOn = /^[^\p{L}\p{N}\s]+(?: +\p{Ll}|(?<=[.,;:?!。，]))/u.test(next);
    return goesOn || (place === 'inside' && /^[)\]）]/.test(next)) ? stops : '';
  }
  if (/^\p{Ll}(?!\p{Lu})/u.test(next)) return ends;
  // A name, a number or a script without capitals may begin a sentence, so the text before has to decide.
  const isOpen = place === 'inside' || place === 'name';
  return isOpen && /^[\p{L}\p{N}\p{Sc}(]/u.test(next) && !isFunctionWord(next) ? ends : '';
}

function withoutLastMarks(text: string, after: string, place: Place): string {
  if (!/[\p{L}\p{N}]/u.test(text)) return text;
  const next = after.trimStart();
  const unwanted = new Set(unwantedMarks(after, place));
  // A Spanish question keeps both its marks, unless the text that follows closes it.
  for (const [opening, mark] of SPANISH_PAIRS)
    if (text.includes(opening) && /[.?!¿¡]/.exec(next)?.[0] !== mark) unwanted.delete(mark);
  let end = text.length;
  while (unwanted.has(text[end - 1]!)) {
    const tail = text.slice(Math.max(0, end - REACH_CHARS), end);
    if (tail.endsWith('..') || (endsInAbbreviation(tail) && !next.startsWith('.'))) break;
    // French has a space before some marks, which goes with them.
    for (end--; /[ \u00a0\u202f]/.test(text[end - 1]!); end--);
  }
  return text.slice(0, end);
}
