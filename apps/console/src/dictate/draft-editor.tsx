import { LiveText } from '@saywire/ui';
import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { useDraft, useSharedDictation } from './dictation-context.js';
import { useTakesAtCaret } from './use-takes-at-caret.js';

/** The dictated text as a field, in which further takes land at the caret. */
export function DraftEditor({ fits }: { fits: boolean }): ReactNode {
  const dictation = useSharedDictation();
  const { text = '', setText, taken } = useDraft();
  const field = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => {
    const element = field.current!;
    element.setSelectionRange(element.value.length, element.value.length);
    element.focus();
  }, []);
  const swapForRaw = useTakesAtCaret(dictation, field, { taken, fits });
  return (
    <div className="draft">
      <textarea
        ref={field}
        className="transcript"
        aria-label="Text"
        dir="auto"
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <div role="log" aria-label="Transcript">
        {dictation.phase !== 'idle' && <LiveText lines={dictation.takes.at(-1)?.lines ?? []} />}
      </div>
      {swapForRaw && dictation.phase === 'idle' && (
        <button className="button" onClick={swapForRaw}>
          Use as heard
        </button>
      )}
    </div>
  );
}
