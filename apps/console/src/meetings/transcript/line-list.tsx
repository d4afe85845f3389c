import type { MeetingLine } from '@saywire/protocol';
import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import { useCallback, useEffect, useLayoutEffect, useRef, type ReactNode } from 'react';

const ESTIMATED_ROW_PX = 84;
/** A reader who has scrolled back further than this is left where they are. */
const NEAR_END_PX = 160;

interface Props {
  lines: readonly MeetingLine[];
  /** A new object brings that line into view. */
  reveal?: { index: number } | undefined;
  /** The line being played. It is followed for as long as the one before it was in view. */
  playing?: number;
  /** A line that stays in the page wherever it is, because it holds a draft. */
  pinned?: number;
  followsEnd?: boolean;
  children(line: MeetingLine, startsTurn: boolean, index: number): ReactNode;
}

/** Only the lines near the view are in the page, so three hours scroll as one minute does. */
export function LineList({
  lines,
  reveal,
  playing = -1,
  pinned = -1,
  followsEnd,
  children,
}: Props): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: lines.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ESTIMATED_ROW_PX,
    overscan: 6,
    paddingEnd: 16,
    rangeExtractor: useCallback(
      (range: Parameters<typeof defaultRangeExtractor>[0]) =>
        [...new Set([...defaultRangeExtractor(range), ...(pinned < 0 ? [] : [pinned])])].sort(
          (a, b) => a - b,
        ),
      [pinned],
    ),
  });

  useEffect(() => reveal && rows.scrollToIndex(reveal.index, { align: 'center' }), [reveal]);

  useEffect(() => {
    const { startIndex = 0, endIndex = 0 } = rows.range ?? {};
    const isAtEdge = playing >= endIndex && playing <= endIndex + 1 && playing > startIndex;
    if (isAtEdge && pinned < 0) rows.scrollToIndex(playing, { align: 'center' });
  }, [playing]);

  const isAtEnd = useRef(true);
  const height = rows.getTotalSize();
  useLayoutEffect(() => {
    if (followsEnd && isAtEnd.current) scroller.current!.scrollTop = height;
  }, [followsEnd, height]);

  return (
    <div
      ref={scroller}
      className="line-list"
      role="region"
      aria-label="Transcript"
      tabIndex={0}
      onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
        isAtEnd.current = scrollHeight - scrollTop - clientHeight < NEAR_END_PX;
      }}
    >
      <ol style={{ height }}>
        {rows.getVirtualItems().map(({ index, start }) => {
          const line = lines[index]!;
          return (
            <li
              key={line.id}
              ref={rows.measureElement}
              data-index={index}
              aria-posinset={index + 1}
              aria-setsize={lines.length}
              style={{ transform: `translateY(${start}px)` }}
            >
              {children(line, index === 0 || line.speaker?.id !== lines[index - 1]!.speaker?.id, index)}
            </li>
          );
        })}
      </ol>
    </div>
  );
}
