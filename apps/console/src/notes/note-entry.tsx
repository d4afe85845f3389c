import { NOTE_LIMITS, type Note } from '@saywire/protocol';
import { CopyButton, FormText, Icon, IconButton, timeOfDay, useAttempt, type DialogForm } from '@saywire/ui';
import { memo, useState, type ReactNode } from 'react';
import { useConsole } from '../frame/console-context.js';
import { NoteText } from './note-text.js';
import { Player } from './player.js';
import type { NoteListing } from './use-notes.js';

/** A longer text is folded, so that the list stays a list. */
const FOLDED_CHARS = 400;

function Text({ note: { text, language } }: { note: Note }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const isLong = text.length > FOLDED_CHARS * 1.25;
  const shown =
    isLong && !isOpen ? `${text.slice(0, FOLDED_CHARS).replace(/\s\S{0,30}$|\p{Cs}$/u, '')}…` : text;
  return (
    <p className="words" dir="auto" lang={language ?? undefined}>
      {shown}{' '}
      {isLong && (
        <button className="unfold" lang="en" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {isOpen ? 'Show less' : 'Show all'}
        </button>
      )}
    </p>
  );
}

interface Props extends Pick<NoteListing, 'put' | 'drop'> {
  note: Note;
  ask(form: DialogForm): void;
}

export const NoteEntry = memo(function NoteEntry({ note, ask, put, drop }: Props): ReactNode {
  const api = useConsole().client.notes();
  const { problem, run } = useAttempt();
  const { id, title, text, state, error, recordedAt } = note;
  const hasText = state !== 'transcribing';
  const isAudio = note.hasAudio && error?.code !== 'bad_audio';

  const edit: DialogForm = {
    title: 'Edit note',
    action: 'Save',
    body: (
      <>
        <FormText name="title" label="Title" defaultValue={title} maxLength={NOTE_LIMITS.titleChars} />
        {hasText && <NoteText text={text} />}
      </>
    ),
    async submit(field) {
      // Text that is left alone is not sent, so that naming a note that failed does not end its retries.
      const isRewritten = hasText && field('text') !== text;
      await put(
        await api.change(id, { title: field('title'), text: isRewritten ? field('text') : undefined }),
      );
    },
  };
  const remove: DialogForm = {
    title: 'Delete this note?',
    action: 'Delete',
    danger: true,
    body: <p>Its text and its recording are deleted for good.</p>,
    async submit() {
      await api.remove(id);
      await drop(id);
    },
  };

  return (
    <article className="entry" aria-label={title || `Note from ${timeOfDay(recordedAt)}`}>
      <div className="entry-head">
        <span>
          <time dateTime={recordedAt}>{timeOfDay(recordedAt)}</time>
        </span>
        {text && <CopyButton text={text} />}
        <IconButton icon="pen" label="Edit" onClick={() => ask(edit)} />
        {note.hasAudio && (
          <a
            className="button quiet icon-only"
            href={api.audioUrl(id)}
            download={`note-${recordedAt.slice(0, 'YYYY-MM-DD'.length)}`}
            aria-label="Download"
            title="Download"
          >
            <Icon name="download" />
          </a>
        )}
        <IconButton icon="trash" label="Delete" onClick={() => ask(remove)} />
      </div>
      {title && <h3 dir="auto">{title}</h3>}
      {text && <Text note={note} />}
      {state === 'ready' && !text && <p className="entry-status">No speech was heard.</p>}
      {state === 'transcribing' && (
        <p className="entry-status" data-tone="waiting">
          Transcribing… {error?.message}
        </p>
      )}
      {state === 'failed' && (
        <p className="entry-status" data-tone="problem">
          <span role="alert">{problem ?? error?.message}</span>
          {isAudio && (
            <button className="button" onClick={() => run(async () => put(await api.retry(id)))}>
              Try again
            </button>
          )}
        </p>
      )}
      {isAudio && <Player src={api.audioUrl(id)} seconds={note.duration} />}
    </article>
  );
});
