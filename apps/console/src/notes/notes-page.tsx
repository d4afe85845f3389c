import {
  byDay,
  Card,
  Empty,
  ErrorNotice,
  Heading,
  Loading,
  Notice,
  Search,
  ShowMore,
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
import { useNotes } from './use-notes.js';
import { WaitingEntry } from './waiting-entry.js';

const NO_OUTBOX = { waiting: [], subscribe: () => () => {} };

export default function NotesPage(): ReactNode {
  const { server, outbox } = useConsole();
  const store = outbox ?? NO_OUTBOX;
  const waiting = useSyncExternalStore(store.subscribe, () => store.waiting);
  const [language, setLanguage] = useLanguage();
  const [search, setSearch] = useState('');
  const list = useNotes(search.trim());
  const { value: pages, problem, put, drop } = list;
  const listed = pages?.flatMap(({ notes }) => notes);
  const searched = pages?.[0]?.search;
  const [dialog, ask] = useDialog();
  const isOffline = server.state === 'unreachable';
  const isEmpty = listed?.length === 0;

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
          {waiting.map((note) => (
            <WaitingEntry key={note.id} {...{ note, outbox, ask }} isOnline={!isOffline} />
          ))}
        </Card>
      )}
      {(search || searched || (listed && !isEmpty)) && (
        <div className="actions">
          <Search label="Search notes" value={search} onChange={setSearch} />
        </div>
      )}
      <ErrorNotice message={problem} />
      {!listed && !problem && !isOffline && <Loading />}
      {isEmpty && (searched || waiting.length === 0) && (
        <Card>
          <Empty icon={searched ? 'search' : 'note'} title={searched ? 'No notes match' : 'No notes yet'}>
            {searched
              ? 'Try fewer words, or a part of one.'
              : 'Press Record and think aloud. You get the text and the recording, and only you can see them.'}
          </Empty>
        </Card>
      )}
      {byDay(listed ?? [], ({ recordedAt }) => recordedAt).map(([day, notes]) => (
        <Card key={day} title={day}>
          {notes.map((note) => (
            <NoteEntry key={note.id} {...{ note, ask, put, drop }} />
          ))}
        </Card>
      ))}
      <ShowMore of={list} label="Show older notes" />
      {dialog}
    </div>
  );
}
