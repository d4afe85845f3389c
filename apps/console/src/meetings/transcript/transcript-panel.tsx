import type { LineChange, MeetingLine, Speaker } from '@saywire/protocol';
import { IconButton, Search } from '@saywire/ui';
import { useCallback, useDeferredValue, useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import type { Playback } from '../review/use-playback.js';
import { findCorrections, type Correction } from './corrections.js';
import { findIn } from './find-in.js';
import { DictionaryOffer, LineEditor } from './line-editor.js';
import { LineList } from './line-list.js';
import { LineRow } from './line-row.js';

interface Props {
  lines: readonly MeetingLine[];
  speakers: readonly Speaker[];
  /** Both are undefined for a meeting that has not been finished. */
  playback: Playback | undefined;
  onCorrect: ((line: MeetingLine, change: LineChange) => Promise<MeetingLine>) | undefined;
  showsEnglish: boolean;
  /** More buttons for the bar. */
  children: ReactNode;
}

/** A player's clock runs a little behind the time that it was sent to. */
const SLACK_SECONDS = 0.02;

const indexAt = (lines: readonly MeetingLine[], seconds: number): number =>
  lines.findLastIndex((line) => line.start <= seconds + SLACK_SECONDS);

export function TranscriptPanel({
  lines,
  speakers,
  playback,
  onCorrect,
  showsEnglish,
  children,
}: Props): ReactNode {
  const panel = useRef<HTMLDivElement>(null);
  const [reveal, setReveal] = useState<{ index: number }>();
  const { position, jump, play } = playback ?? {};
  useEffect(() => jump && setReveal({ index: Math.max(0, indexAt(lines, jump.seconds)) }), [jump]);
  const playing = position === undefined ? -1 : indexAt(lines, position);

  // The browser's own search sees only the lines in view.
  const [query, setQuery] = useState('');
  const sought = useDeferredValue(query);
  const [step, setStep] = useState(0);
  const found = useMemo(() => {
    const has = (text = ''): boolean => findIn(text, sought).length > 0;
    return [...lines.keys()].filter(
      (index) => has(lines[index]!.text) || (showsEnglish && has(lines[index]!.translation)),
    );
  }, [lines, sought, showsEnglish]);
  const place = ((step % found.length) + found.length) % found.length;
  const foundIndex = found[place];
  useEffect(() => void (foundIndex !== undefined && setReveal({ index: foundIndex })), [sought, step]);

  const [editedId, setEditedId] = useState<string>();
  const [offers, setOffers] = useState<{ lineId: string; corrections: Correction[] }>();
  const edit = useCallback((line: MeetingLine) => setEditedId(line.id), []);
  function closeEditor(index: number): void {
    panel.current!.querySelector<HTMLElement>(`[data-index="${index}"] .line > .icon-only`)?.focus();
    setEditedId(undefined);
  }
  const editorOf = (line: MeetingLine, index: number): ReactNode => (
    <LineEditor
      line={line}
      speakers={speakers}
      onCancel={() => closeEditor(index)}
      onSave={async (change) => {
        const saved = await onCorrect!(line, change);
        setOffers({ lineId: line.id, corrections: findCorrections(line.text, saved.text) });
        closeEditor(index);
      }}
    />
  );

  return (
    <div className="transcript-panel" ref={panel} data-playable={play !== undefined}>
      <div className="transcript-bar">
        <form
          role="search"
          onSubmit={(event) => {
            event.preventDefault();
            setStep(step + 1);
          }}
        >
          <Search
            label="Find in the transcript"
            value={query}
            onChange={(text) => {
              setQuery(text);
              setStep(0);
            }}
          />
          <span role="status">
            {sought.trim() && (found.length > 0 ? `${place + 1} of ${found.length}` : 'Not found')}
          </span>
          {found.length > 1 && (
            <span className="steps">
              <IconButton icon="up" label="Previous match" onClick={() => setStep(step - 1)} />
              <IconButton icon="up" label="Next match" onClick={() => setStep(step + 1)} />
            </span>
          )}
        </form>
        {children}
      </div>
      <LineList
        lines={lines}
        reveal={reveal}
        playing={playing}
        pinned={editedId ? lines.findIndex(({ id }) => id === editedId) : -1}
      >
        {(line, startsTurn, index) => (
          <LineRow
            {...{ line, startsTurn, sought, showsEnglish }}
            playedTo={index === playing ? position! + SLACK_SECONDS : undefined}
            isFound={index === foundIndex}
            onPlay={play}
            onEdit={onCorrect && edit}
            editor={line.id === editedId && editorOf(line, index)}
          >
            {line.id === offers?.lineId &&
              line.id !== editedId &&
              offers.corrections.map((correction) => (
                <DictionaryOffer key={correction.right} correction={correction} />
              ))}
          </LineRow>
        )}
      </LineList>
    </div>
  );
}
