import { MEETING_TASKS, type MeetingTaskKind } from '@saywire/protocol';
import { ErrorNotice, Notice, useAttempt } from '@saywire/ui';
import { useState, type ReactNode } from 'react';
import { sendRestOf } from '../live/browser-outbox.js';
import { percent } from '../wording.js';
import type { OpenMeeting } from './use-meeting.js';

const WORDING = {
  transcription: {
    running: 'Transcribing',
    stopped: 'Not all of this meeting is transcribed',
    start: 'transcribe',
  },
  translation: { running: 'Translating to English', stopped: 'The translation stopped', start: 'translate' },
  summary: {
    running: 'Writing the summary',
    stopped: 'The summary could not be written',
    start: 'summarise',
  },
} as const;

/** What is being done to the meeting, and what it lacks. */
export function MeetingNotices({ open: { api, meeting, change } }: { open: OpenMeeting }): ReactNode {
  const { id, tasks } = meeting;
  const { problem, run } = useAttempt();
  const [isBusy, setBusy] = useState(false);
  function act(work: () => Promise<unknown>): void {
    setBusy(true);
    run(() => change(work()).finally(() => setBusy(false)));
  }
  const button = (label: string, work: () => Promise<unknown>): ReactNode => (
    <button className="button" aria-disabled={isBusy} onClick={() => isBusy || act(work)}>
      {label}
    </button>
  );

  function taskNotice(kind: MeetingTaskKind): ReactNode {
    const task = tasks[kind];
    if (!task) return null;
    const { running, stopped, start } = WORDING[kind];
    const cancel = (): Promise<unknown> => api.cancel(id, kind);
    if (!task.problem) {
      return (
        <Notice key={kind} tone="info" title={running} action={button('Cancel', cancel)}>
          {/* A notice is read out whenever its text changes. */}
          <span aria-hidden="true">{percent(task.progress)} done. </span>
          It carries on if you leave this page.
          <progress value={task.progress} aria-label={running} />
        </Notice>
      );
    }
    const actions = (
      <span className="actions">
        {kind !== 'transcription' && button('Dismiss', cancel)}
        {button(kind === 'transcription' ? 'Transcribe the rest' : 'Try again', () => api[start](id))}
      </span>
    );
    return (
      <Notice
        key={kind}
        tone={task.problem.code === 'cancelled' ? 'caution' : 'problem'}
        title={stopped}
        action={actions}
      >
        {task.problem.message}
      </Notice>
    );
  }

  const finish = (): Promise<unknown> => sendRestOf(api, id).then(() => api.finish(id));
  return (
    <>
      <ErrorNotice message={problem} />
      {meeting.recording && (
        <Notice
          tone="caution"
          title="This recording was not finished"
          action={button(isBusy ? 'Finishing…' : 'Finish it', finish)}
        >
          What was said is saved. Unless it is still going on somewhere else, finish it to transcribe the rest
          and play it.
        </Notice>
      )}
      {MEETING_TASKS.map(taskNotice)}
    </>
  );
}
