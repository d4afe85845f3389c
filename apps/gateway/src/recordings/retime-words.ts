import { roughWords, toThousandths, type Line, type Word } from '@saywire/protocol';

const bare = (text: string): string => text.toLowerCase().replace(/\p{P}/gu, '');

/** Times for a line's corrected text. Words at either end that are unchanged keep theirs; the rest share what lies between. */
export function retimeWords({ words = [], start, duration }: Line, text: string): Word[] {
  const texts = roughWords(text);
  const most = Math.min(texts.length, words.length);
  let [head, tail] = [0, 0];
  while (head < most && bare(texts[head]!) === bare(words[head]!.text)) head++;
  while (head + tail < most && bare(texts.at(-1 - tail)!) === bare(words.at(-1 - tail)!.text)) tail++;

  const replaced = words.slice(head, words.length - tail);
  const from = replaced[0]?.start ?? words[head - 1]?.end ?? words[0]?.start ?? start;
  const to = Math.max(from, replaced.at(-1)?.end ?? words[head]?.start ?? start + duration);
  const step = (to - from) / (texts.length - head - tail);
  return texts.map((text, index) => {
    if (index < head) return { ...words[index]!, text };
    if (index >= texts.length - tail) return { ...words.at(index - texts.length)!, text };
    const at = from + (index - head) * step;
    return { text, start: toThousandths(at), end: toThousandths(at + step), confidence: 1 };
  });
}
