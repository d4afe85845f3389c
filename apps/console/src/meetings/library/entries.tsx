import { languageName, type Meeting } from '@saywire/protocol';
import { timeOfDay } from '@saywire/ui';
import type { ReactNode } from 'react';
import { href } from '../../frame/route.js';
import { isRunning, percent, timeIn } from '../wording.js';
import type { Upload } from './uploads.js';

function Progress({
  label,
  name,
  share,
  onCancel,
}: {
  label: string;
  name: string;
  share: number;
  onCancel(): void;
}): ReactNode {
  return (
    <div className="entry-status">
      <span>{label}</span>
      <progress value={share} aria-label={`Progress of ${name}`} />
      <button className="button quiet" aria-label={`Cancel ${name}`} onClick={onCancel}>
        Cancel
      </button>
    </div>
  );
}

export function UploadEntry({ upload }: { upload: Upload }): ReactNode {
  const { name, progress, problem, dismiss } = upload;
  const label = progress === 0 ? 'Waiting' : progress < 1 ? `Uploading ${percent(progress)}` : 'Preparing';
  return (
    <div className="meeting-entry">
      <div>
        <strong dir="auto">{name}</strong>
        {problem && (
          <p className="field-problem" role="alert">
            {problem}
          </p>
        )}
      </div>
      {problem ? (
        <button className="button quiet" onClick={dismiss}>
          Dismiss
        </button>
      ) : (
        <Progress label={label} name={name} share={progress} onCancel={dismiss} />
      )}
    </div>
  );
}

export const factsOf = ({ createdAt, duration, language }: Meeting): string =>
  [timeOfDay(createdAt), `${timeIn(duration)} long`, ...(language ? [languageName(language)] : [])].join(
    ' · ',
  );

function flagOf({ recording, tasks: { transcription } }: Meeting): string | undefined {
  if (recording) return 'Not finished';
  return (
    transcription?.problem &&
    (transcription.problem.code === 'cancelled' ? 'Cancelled' : 'Not fully transcribed')
  );
}

export function MeetingEntry({ meeting, onCancel }: { meeting: Meeting; onCancel(): void }): ReactNode {
  const { id, title, tasks } = meeting;
  const share = tasks.transcription?.progress ?? 0;
  const flag = flagOf(meeting);
  return (
    <div className="meeting-entry">
      <div>
        <a href={href('meetings', id)} dir="auto">
          {title}
        </a>
        <p>{factsOf(meeting)}</p>
      </div>
      {isRunning(tasks.transcription) && (
        <Progress label={`Transcribing ${percent(share)}`} name={title} share={share} onCancel={onCancel} />
      )}
      {flag && <span className="flag">{flag}</span>}
    </div>
  );
}
