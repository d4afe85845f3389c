import {
  byDay,
  Card,
  Empty,
  Heading,
  Loading,
  Notice,
  ErrorNotice,
  Search,
  useAttempt,
  useDialog,
} from '@saywire/ui';
import { useState, useSyncExternalStore, type ReactNode } from 'react';
import { LanguageSelect } from '../dictate/choice-selects.js';
import { InsecureNotice } from '../dictate/dictation-notice.js';
import { useLanguage } from '../dictate/use-choices.js';
import { useConsole } from '../frame/console-context.js';
import { NoteEntry } from './note-entry.js';
import { NoteRecorder } from './note-recorder.js';
import './notes.css';
import type { OutboxState } from './outbox.js';
import { useNotes } from './use-notes.js';
import { WaitingEntry } from './waiting-entry.js';

const NO_OUTBOX = { state: { waiting: [] } as OutboxState, subscribe: () => () => {} };

export default function NotesPage(): ReactNode {
  const { server, outbox } = useConsole();
  const store = outbox ?? NO_OUTBOX;
  const { waiting, delivered } = useSyncExternalStore(store.subscribe, () => store.state);
  const [language, setLanguage] = useLanguage();
  const [search, setSearch] = useState('');
  const { list, problem, showMore, put, drop } = useNotes(search.trim(), delivered);
  const more = useAttempt();
  const [dialog, ask] = useDialog();
  const isOffline = server.state === 'unreachable';
  const isEmpty = list?.notes.length === 0;

  return (
    <div className="notes">
      <Heading title="Notes">
        <LanguageSelect value={language} disabled={false} onChange={setLanguage} />
      </Heading>
      <InsecureNotice />
      {isOffline && (
        <Notice tone="caution" title="The server is not answering">
          {outbox
            ? 'You can still record. Recordings stay in this browser, and are transcribed when it is back.'
            : 'Sign in once it is back. After that, you can record here while it is away.'}
        </Notice>
      )}
      <NoteRecorder outbox={outbox} language={language} />
      {outbox && waiting.length > 0 && (
        <Card title="In this browser">
          {waiting.map((recording) => (
            <WaitingEntry key={recording.id} {...{ recording, outbox, ask }} isOnline={!isOffline} />
          ))}
        </Card>
      )}
      {list && (!isEmpty || list.search || search) && (
        <div className="actions">
          <Search label="Search notes" value={search} onChange={setSearch} />
        </div>
      )}
      <ErrorNotice message={problem} />
      {!list && !problem && !isOffline && <Loading />}
      {isEmpty && (list.search || waiting.length === 0) && (
        <Card>
          <Empty
            icon={list.search ? 'search' : 'note'}
            title={list.search ? 'No notes match' : 'No notes yet'}
          >
            {list.search
              ? 'Try fewer words, or a part of one.'
              : 'Press Record and think aloud. You get the text and the recording, and only you can see them.'}
          </Empty>
        </Card>
      )}
      {byDay(list?.notes ?? [], ({ recordedAt }) => recordedAt).map(([day, notes]) => (
        <Card key={day} title={day}>
          {notes.map((note) => (
            <NoteEntry key={note.id} {...{ note, ask, put, drop }} />
          ))}
        </Card>
      ))}
      <ErrorNotice message={more.problem} />
      {list?.next && (
        <div className="more">
          <button className="button" onClick={() => more.attempt(showMore)}>
            Show older notes
          </button>
        </div>
      )}
      {dialog}
    </div>
  );
}
