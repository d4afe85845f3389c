import type { PolishContext, PolishResult } from '../polish.js';
import { FULL_WIDTH, HAN_OR_KANA } from './writing-systems.js';

export type Cursor = Pick<PolishContext, 'beforeCursor' | 'afterCursor' | 'appKind'>;

/** Nothing further from the cursor than this bears on the fit. */
const REACH_CHARS = 80;
const UNSPACED = `[${HAN_OR_KANA}${FULL_WIDTH}]`;
const TAKES_NO_SPACE_AFTER = new RegExp(`(?:^|[\\s([{“‘«¿¡/@]|(?:^|[\\s([{])["'\`]|${UNSPACED})$`, 'u');
const TAKES_NO_SPACE_BEFORE = new RegExp(
  `^(?:$|[\\s,.;:!?…%)\\]}”’»]|["'\`](?![\\p{L}\\p{N}])|${UNSPACED})`,
  'u',
);
const OPEN_SENTENCE = /(?:[\p{L}\p{N}%,;，、][)"'”’]?|\b(?:e\.g|i\.e|vs)\.) *$/u;
const PROMPT = /[$#%>❯➜] *$/u;

const spaceBetween = (left: string, right: string): string =>
  TAKES_NO_SPACE_AFTER.test(left.slice(-REACH_CHARS)) || TAKES_NO_SPACE_BEFORE.test(right) ? '' : ' ';

/**
 * Fits a take's spaces, first capital and last mark to the text around the cursor. A side that is left out is not
 * known, and changes nothing. Fitting the result again leaves it as it is.
 */
export function fitToCursor(
  { text, keepsCase }: Pick<PolishResult, 'text' | 'keepsCase'>,
  { beforeCursor, afterCursor, appKind }: Cursor,
): string {
  if ((beforeCursor === undefined && afterCursor === undefined) || !text.trim()) return text;
  const near = (beforeCursor ?? '').slice(-REACH_CHARS);
  const before = appKind === 'terminal' && PROMPT.test(near) ? '' : near;
  const after = (afterCursor ?? '').slice(0, REACH_CHARS);
  const isInSentence = OPEN_SENTENCE.test(before);
  let fitted = text.replace(/^ +|(?<! ) +$/g, '');
  if (isInSentence && keepsCase === false)
    fitted = fitted.replace(/^\p{Lu}/u, (first) => first.toLowerCase());
  const goesOn = /^ *[\p{Ll},.;:!?，。]/u.test(after) || (isInSentence && /^ *[\p{L}\p{N})]/u.test(after));
  if (goesOn) fitted = fitted.replace(/(?<=[\p{L}\p{N}%])(?<!\.\p{L})[.。]$/u, '');
  return spaceBetween(before, fitted) + fitted + spaceBetween(fitted, after);
}
