import { speakerLabel, toLinePieces, type MeetingLine } from '@saywire/protocol';
import { IconButton } from '@saywire/ui';
import { memo, useMemo, type MouseEvent, type ReactNode } from 'react';
import { hueOf, timeIn } from '../wording.js';
import { findIn } from './find-in.js';

interface Props {
  line: MeetingLine;
  startsTurn: boolean;
  /** It may still change. */
  isOpen?: boolean;
  /** Where the player is, if it is in this line. */
  playedTo?: number | undefined;
  sought?: string;
  isFound?: boolean;
  showsEnglish?: boolean;
  onPlay?: ((seconds: number) => void) | undefined;
  onEdit?: ((line: MeetingLine) => void) | undefined;
  /** In place of the text. */
  editor?: ReactNode;
  children?: ReactNode;
}

function Words({ line, playedTo = -1, sought = '', onPlay }: Props): ReactNode {
  const pieces = useMemo(() => toLinePieces(line), [line]);
  const matches = findIn(line.text, sought);
  const current = pieces.findLastIndex(({ start }) => start <= playedTo);
  function onClick({ target }: MouseEvent): void {
    const { start } = (target as HTMLElement).dataset;
    // The end of selecting text is a click too.
    if (start && getSelection()?.isCollapsed) onPlay?.(Number(start));
  }
  return (
    <p className="said" dir="auto" lang={line.language} onClick={onClick}>
      {line.text.slice(0, pieces[0]?.at)}
      {pieces.flatMap(({ at, text, start }, index) => {
        const end = at + text.length;
        const Word = matches.some(([from, to]) => from < end && at < to) ? 'mark' : 'span';
        return [
          <Word key={index} data-start={start} className={index === current ? 'spoken' : undefined}>
            {text}
          </Word>,
          line.text.slice(end, pieces[index + 1]?.at),
        ];
      })}
    </p>
  );
}

export const LineRow = memo(function LineRow(props: Props): ReactNode {
  const { line, startsTurn, isOpen, playedTo, isFound, showsEnglish, onPlay, onEdit, editor, children } =
    props;
  const { speaker, translation } = line;
  const time = timeIn(line.start);
  return (
    <div
      className={isOpen ? 'line partial' : 'line'}
      data-hue={hueOf(speaker)}
      data-starts-turn={startsTurn}
      data-current={playedTo !== undefined || isFound}
    >
      {startsTurn && speaker && (
        <strong className="speaker-name" dir="auto">
          {speakerLabel(speaker)}
        </strong>
      )}
      {onPlay ? (
        <button className="line-time" aria-label={`Play from ${time}`} onClick={() => onPlay(line.start)}>
          {time}
        </button>
      ) : (
        <span className="line-time">{time}</span>
      )}
      <div className="line-body">
        {editor || <Words {...props} />}
        {showsEnglish && translation && translation !== line.text && (
          <p className="translation" lang="en">
            {translation}
          </p>
        )}
        {children}
      </div>
      {onEdit && <IconButton icon="pen" label={`Correct the line at ${time}`} onClick={() => onEdit(line)} />}
    </div>
  );
});
