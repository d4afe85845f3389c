import type { Take } from '@saywire/client/react';
import { Changes, LiveText } from '@saywire/ui';
import { memo, useLayoutEffect, useRef, type ReactNode } from 'react';

/** A reader within this distance of the end is following the live text, not reading back. */
const FOLLOW_PX = 48;

export const wasPolished = ({ result }: Take): boolean =>
  result?.raw !== undefined && result.raw !== result.text;

const TakeView = memo(function TakeView({ take, compares }: { take: Take; compares: boolean }): ReactNode {
  if (!wasPolished(take)) return <LiveText lines={take.lines} />;
  const { raw, text, language } = take.result!;
  if (compares) return <Changes before={raw!} after={text} />;
  return (
    <p dir="auto" lang={language ?? undefined}>
      {text}
    </p>
  );
});

export const TranscriptView = memo(function TranscriptView(props: {
  takes: Take[];
  compares: boolean;
}): ReactNode {
  const { takes, compares } = props;
  const view = useRef<HTMLDivElement>(null);
  const following = useRef(true);
  useLayoutEffect(() => {
    const element = view.current!;
    const follow = (): void => void (following.current && element.scrollTo({ top: element.scrollHeight }));
    follow();
    // A notice or the stage times may take some of its room.
    const resizes = new ResizeObserver(follow);
    resizes.observe(element);
    return () => resizes.disconnect();
  }, [takes, compares]);
  return (
    <div
      ref={view}
      className="transcript"
      role="log"
      aria-label="Transcript"
      tabIndex={0}
      onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
        following.current = scrollHeight - scrollTop - clientHeight < FOLLOW_PX;
      }}
    >
      {takes.map((take, index) => (
        <TakeView key={index} take={take} compares={compares} />
      ))}
    </div>
  );
});
