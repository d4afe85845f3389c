import type { ActionItem } from '@saywire/protocol';
import { Card, ErrorNotice, useAttempt } from '@saywire/ui';
import { memo, type ReactNode } from 'react';
import { TextWithCommands } from '../text-with-commands.js';
import { isRunning, timeIn } from '../wording.js';
import type { OpenMeeting } from './use-meeting.js';

interface Props {
  open: OpenMeeting;
  onJump(seconds: number): void;
}

function Action({ action, open, onJump }: Props & { action: ActionItem }): ReactNode {
  const sources = open.transcript.lines.filter((line) => action.lineIds.includes(line.id));
  return (
    <div className="action-item">
      <p dir="auto">
        {action.owner && <strong>{action.owner}: </strong>}
        {action.text}
      </p>
      {sources.map(({ id, start, text }) => (
        <button
          key={id}
          className="source"
          title={text}
          aria-label={`Go to ${timeIn(start)}`}
          onClick={() => onJump(start)}
        >
          {timeIn(start)}
        </button>
      ))}
    </div>
  );
}

export const SummaryCard = memo(function SummaryCard({ open, onJump }: Props): ReactNode {
  const { api, meeting, transcript, change } = open;
  const { summary, summaryUnavailable } = transcript;
  const { problem, run } = useAttempt();
  const isBusy =
    meeting.recording || isRunning(meeting.tasks.summary) || isRunning(meeting.tasks.transcription);
  const offer = summaryUnavailable
    ? `A summary needs a language model. ${summaryUnavailable}`
    : 'The main points, and who is to do what.';
  return (
    <>
      <ErrorNotice message={problem} />
      <Card title="Summary">
        <div className="summary">
          {summary ? (
            <p dir="auto">{summary.text}</p>
          ) : (
            <p className="aside-note">
              <TextWithCommands text={offer} />
            </p>
          )}
          {!summaryUnavailable && (
            <button
              className={summary ? 'button quiet' : 'button'}
              aria-disabled={isBusy}
              onClick={() => isBusy || run(() => change(api.summarise(meeting.id)))}
            >
              {summary ? 'Summarise again' : 'Summarise'}
            </button>
          )}
        </div>
      </Card>
      {summary && (
        <Card title="Action items">
          {summary.actions.map((action, index) => (
            <Action key={index} {...{ action, open, onJump }} />
          ))}
          {summary.actions.length === 0 && <p className="aside-note">None were found.</p>}
        </Card>
      )}
    </>
  );
});
