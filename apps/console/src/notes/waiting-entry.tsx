import { dayOf, download, IconButton, timeOfDay, useData, type DialogForm } from '@saywire/ui';
import { useEffect, useState, type ReactNode } from 'react';
import type { NoteOutbox, WaitingNote } from './note-outbox.js';
import { Player } from './player.js';

interface Props {
  note: WaitingNote;
  outbox: NoteOutbox;
  isOnline: boolean;
  ask(form: DialogForm): void;
}

export function WaitingEntry({ note, outbox, isOnline, ask }: Props): ReactNode {
  const { id, recordedAt, seconds, refusal, isUnsaved } = note;
  const { value: audio } = useData(['unsent-note', id], async () => (await outbox.audioOf(id)) ?? null);
  const [src, setSrc] = useState<string>();
  useEffect(() => {
    if (!audio) return;
    const url = URL.createObjectURL(audio);
    setSrc(url);
    return () => URL.revokeObjectURL(url);
  }, [audio]);

  const remove: DialogForm = {
    title: 'Delete this recording?',
    action: 'Delete',
    danger: true,
    body: <p>It has not been transcribed, and this browser holds the only copy.</p>,
    submit: () => outbox.remove(id),
  };
  return (
    <article className="entry" aria-label={`Recording from ${timeOfDay(recordedAt)}`}>
      <div className="entry-head">
        <span>
          {dayOf(recordedAt)}, {timeOfDay(recordedAt)}
        </span>
        <IconButton icon="download" label="Download" onClick={() => audio && download('note.wav', audio)} />
        <IconButton icon="trash" label="Delete" onClick={() => ask(remove)} />
      </div>
      {refusal ? (
        <p className="entry-status" data-tone="problem">
          <span role="alert">{refusal} The recording is kept here.</span>
          <button className="button" onClick={() => outbox.retry(id)}>
            Try again
          </button>
        </p>
      ) : (
        <p className="entry-status" data-tone="waiting">
          {isOnline ? 'Sending…' : 'It will be transcribed when the server is back.'}
        </p>
      )}
      {isUnsaved && (
        <p className="entry-status" data-tone="problem" role="alert">
          This browser has no room to store it. Keep this tab open, or download it.
        </p>
      )}
      <Player src={src} seconds={seconds} />
    </article>
  );
}
