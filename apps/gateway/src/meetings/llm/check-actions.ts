import { HAN, speakerLabel, type ActionItem, type Line } from '@saywire/protocol';
import { plainLine } from '../../recordings/line-store.js';

export interface ClaimedAction {
  text: string;
  owner?: string | null | undefined;
  lines: (string | number)[];
}

const MOST_LINES = 5;
/** Endings differ between "send" and "sending", so words are compared by their starts. */
const STEM_LETTERS = 4;
/** With no usable reference, a line must share this many words to be taken as the source. */
const WORDS_TO_RELINK = 2;
const DENSE_SCRIPT = new RegExp(`[${HAN}\\p{sc=Hangul}\\p{sc=Katakana}]`, 'u');

let segmenter: Intl.Segmenter | undefined;

function stemsOf(text: string): Set<string> {
  segmenter ??= new Intl.Segmenter(undefined, { granularity: 'word' });
  const words = [...segmenter.segment(text.toLowerCase())].filter((part) => part.isWordLike);
  return new Set(
    words.flatMap(({ segment }) => {
      if (DENSE_SCRIPT.test(segment)) return segment.length > 1 ? segment.slice(0, 2) : [];
      return segment.length >= STEM_LETTERS ? segment.slice(0, STEM_LETTERS) : [];
    }),
  );
}

/**
 * Keeps the action items that the lines bear out. The lines that an item cites must be among those that the model
 * was shown, and share a word with it. Failing that it goes to the line most like it, and with none it is dropped.
 */
export function checkActions(claims: readonly ClaimedAction[], lines: readonly Line[]): ActionItem[] {
  const stems = new Map(lines.map((line) => [line.id, stemsOf(line.text)]));
  const said = lines
    .map(({ speaker, text }) => `${speaker ? speakerLabel(speaker) : ''} ${text}`)
    .join('\n')
    .toLowerCase();
  return claims.flatMap((claim) => {
    const text = plainLine(claim.text);
    const wanted = [...stemsOf(text)];
    const shared = (id: string): number => wanted.filter((stem) => stems.get(id)!.has(stem)).length;
    const claimed = new Set(claim.lines.map((id) => String(id).replace(/[[\]\s]/g, '')));
    let lineIds = [...stems.keys()].filter((id) => claimed.has(id)).slice(0, MOST_LINES);
    // An item of short words alone, such as "Fix the bug", has nothing to be compared by.
    if (wanted.length > 0 && !lineIds.some(shared)) {
      const likely = [...stems.keys()].filter((id) => shared(id) >= WORDS_TO_RELINK);
      lineIds = likely.sort((a, b) => shared(b) - shared(a)).slice(0, 1);
    }
    if (!text || lineIds.length === 0) return [];
    const owner = plainLine(claim.owner ?? '');
    return { text, owner: owner && said.includes(owner.toLowerCase()) ? owner : null, lineIds };
  });
}
