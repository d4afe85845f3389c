import { joinTexts } from '@saywire/protocol';
import { memo, type ReactNode } from 'react';

export interface LiveLine {
  id: string;
  text: string;
  final: boolean;
  language?: string;
}

/** A paragraph whose lines are grey while they may change, then solid. Put it in a live region. */
export const LiveText = memo(function LiveText({ lines }: { lines: readonly LiveLine[] }): ReactNode {
  if (lines.length === 0) return null;
  return (
    <p dir="auto">
      {lines.map(({ id, text, final, language }, index) => {
        const before = lines[index - 1]?.text ?? '';
        return (
          // A screen reader hears each line once: when it is final, and is added anew under another key.
          <span
            key={`${id} ${final}`}
            className={final ? 'final' : 'partial'}
            aria-hidden={!final}
            lang={language}
          >
            {joinTexts([before, text]).slice(before.length)}
          </span>
        );
      })}
    </p>
  );
});
