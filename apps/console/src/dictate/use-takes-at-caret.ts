import type { Take, UseDictation } from '@saywire/client/react';
import { fitToCursor, textOf, type PolishResult } from '@saywire/protocol';
import { useEffect, useState, type RefObject } from 'react';

type Words = Pick<PolishResult, 'text' | 'keepsCase'>;

interface Inserted {
  start: number;
  text: string;
  raw: string;
}

/** A take that failed has only its confirmed lines. Sending it again brings the rest, as another take. */
export const wordsOf = ({ result, lines }: Take): Words =>
  result ?? { text: textOf(lines.filter(({ final }) => final)) };

/** Puts the words in place of the field's selection, and gives what went in. */
function insert(field: HTMLTextAreaElement, words: Words, fits: boolean): string {
  const { value, selectionStart: start, selectionEnd: end } = field;
  const cursor = { beforeCursor: value.slice(0, start), afterCursor: value.slice(end) };
  const text = fits ? fitToCursor(words, cursor) : words.text;
  const focused = document.activeElement;
  field.focus({ preventScroll: true });
  // Only this old command lets the browser undo the insertion, and bring back a selection that it replaced.
  if (document.activeElement !== field || !document.execCommand('insertText', false, text)) {
    field.setRangeText(text, start, end, 'end');
    field.dispatchEvent(new Event('input', { bubbles: true }));
  }
  if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
  return text;
}

/**
 * Puts each take that ends into the field, at its caret. `taken` counts the takes that are in it already. Until the
 * field is edited, this gives a function that swaps the last take for the words as they were heard.
 */
export function useTakesAtCaret(
  { takes, phase }: UseDictation,
  field: RefObject<HTMLTextAreaElement | null>,
  { taken, fits }: { taken: RefObject<number>; fits: boolean },
): (() => void) | undefined {
  const [last, setLast] = useState<Inserted>();
  useEffect(() => {
    if (phase !== 'idle' || !field.current) return;
    for (const take of takes.slice(taken.current)) {
      const words = wordsOf(take);
      if (!words.text) continue;
      const start = field.current.selectionStart;
      const text = insert(field.current, words, fits);
      const raw = take.result?.raw ?? words.text;
      setLast(raw === words.text ? undefined : { start, text, raw });
    }
    taken.current = takes.length;
  }, [takes, phase, field, taken, fits]);

  useEffect(() => {
    const abort = new AbortController();
    if (last) field.current?.addEventListener('input', () => setLast(undefined), { signal: abort.signal });
    return () => abort.abort();
  }, [last, field]);

  return (
    last &&
    (() => {
      field.current!.setSelectionRange(last.start, last.start + last.text.length);
      insert(field.current!, { text: last.raw }, fits);
    })
  );
}
