import type { MeetingList } from '@saywire/protocol';
import {
  byDay,
  Card,
  Empty,
  ErrorNotice,
  Heading,
  Icon,
  Loading,
  ShowMore,
  useAttempt,
  usePagedData,
} from '@saywire/ui';
import { useRef, type ReactNode } from 'react';
import { LanguageSelect } from '../../dictate/choice-selects.js';
import { InsecureNotice, RecordingFailure } from '../../dictate/dictation-notice.js';
import { useLanguage } from '../../dictate/use-choices.js';
import { useConsole } from '../../frame/console-context.js';
import { pollWhile } from '../../frame/polling.js';
import { ServerNotice } from '../../server/server-notice.js';
import { browserOutbox } from '../live/browser-outbox.js';
import { useLiveMeeting } from '../live/use-live-meeting.js';
import { isRunning } from '../wording.js';
import { MeetingEntry, UploadEntry } from './entries.js';
import { MEETING_LIST_KEY, useUploads } from './uploads.js';
import { useDroppedFiles } from './use-dropped-files.js';

const isTranscribing = ({ meetings }: MeetingList): boolean =>
  meetings.some(({ tasks }) => isRunning(tasks.transcription));

const titleOfNow = (): string =>
  `Meeting, ${new Date().toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })}`;

export function Library(): ReactNode {
  const { client, server } = useConsole();
  const api = client.meetings();
  const [language, setLanguage] = useLanguage();
  const [live, { error, meeting: lastLive }] = useLiveMeeting();
  const { uploads, add } = useUploads();
  const list = usePagedData([MEETING_LIST_KEY], (after: string | undefined) => api.list({ after }), {
    next: (page) => page.next,
    refetchInterval: pollWhile(({ pages }) => pages.some(isTranscribing)),
  });
  const listed = list.value?.flatMap(({ meetings }) => meetings);
  const { problem, run } = useAttempt();
  const addFiles = (files: File[]): void => files.forEach((file) => add(file, { language }));
  const isDropping = useDroppedFiles(addFiles);
  const picker = useRef<HTMLInputElement>(null);

  return (
    <div className="meetings meeting-library">
      <Heading title="Meetings" lead="Who said what, with the audio beside it. Only you can see them.">
        <LanguageSelect value={language} disabled={false} onChange={setLanguage} />
      </Heading>
      {!['ready', 'checking'].includes(server.state) && <ServerNotice />}
      <InsecureNotice />
      {error && !lastLive && <RecordingFailure error={error} />}
      <div className="starters" data-dropping={isDropping}>
        <button
          className="record"
          disabled={!isSecureContext}
          onClick={() => live.start({ title: titleOfNow(), language, outbox: browserOutbox() })}
        >
          <Icon name="microphone" />
          Record a meeting
        </button>
        <p>{isDropping ? 'Drop to transcribe' : 'or drop audio and video files here'}</p>
        <button className="button" onClick={() => picker.current!.click()}>
          <Icon name="upload" />
          Choose files
        </button>
        <input
          ref={picker}
          type="file"
          multiple
          hidden
          onChange={({ target }) => {
            addFiles([...target.files!]);
            target.value = '';
          }}
        />
      </div>
      <ErrorNotice message={problem ?? (server.state === 'unreachable' ? undefined : list.problem)} />
      {uploads.length > 0 && (
        <Card title="Uploads">
          {uploads.map((upload) => (
            <UploadEntry key={upload.id} upload={upload} />
          ))}
        </Card>
      )}
      {!list.value && !list.problem && <Loading />}
      {listed?.length === 0 && uploads.length === 0 && (
        <Card>
          <Empty icon="people" title="No meetings yet">
            Record one or drop a file, and get a transcript that you can play, correct and export.
          </Empty>
        </Card>
      )}
      {byDay(listed ?? [], ({ createdAt }) => createdAt).map(([day, meetings]) => (
        <Card key={day} title={day}>
          {meetings.map((meeting) => (
            <MeetingEntry
              key={meeting.id}
              meeting={meeting}
              onCancel={() => run(() => api.cancel(meeting.id, 'transcription').then(list.reload))}
            />
          ))}
        </Card>
      ))}
      <ShowMore of={list} label="Show older meetings" />
    </div>
  );
}
