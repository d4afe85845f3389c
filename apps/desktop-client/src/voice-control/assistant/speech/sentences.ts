import { SPEECH_LIMITS } from '@saywire/protocol';

/** A full stop counts once a space follows it, and not after an initial, a title or the number of a list item. */
const SENTENCE_END = /(?:(?<!(?:^|[\s.])(?:\p{L}|Mrs?|Ms|Dr|St|vs)|^\d+)\.|[!?…])["'”’)]*\s|[。！？\n]/gmu;

/** How much of a text that is still being written can be spoken now, in one request. */
export function speakableLength(text: string, isComplete: boolean): number {
  const head = text.slice(0, SPEECH_LIMITS.textChars);
  if (isComplete && head === text) return text.length;
  const last = [...head.matchAll(SENTENCE_END)].at(-1);
  if (last) return last.index + last[0].length;
  return head === text ? 0 : head.lastIndexOf(' ') + 1 || head.length;
}

/** Models write Markdown even when asked not to, and the voice would read its marks out. */
export const withoutMarkdown = (text: string): string =>
  text.replace(/^ *(?:#+|[*-]) +|`+|\*+(?=\S)(?<!\d\*)|(?<=[^\s\d])\*+/gm, '').trim();
