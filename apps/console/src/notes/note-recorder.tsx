import { useRecorder } from '@saywire/client/react';
import { NOTE_LIMITS } from '@saywire/protocol';
import type { ReactNode } from 'react';
import { RecorderBar } from '../dictate/recorder-bar.js';
import { RecordingFailure } from '../dictate/dictation-notice.js';
import type { Outbox } from './outbox.js';

export function NoteRecorder({
  outbox,
  language,
}: {
  outbox: Outbox | undefined;
  language: string;
}): ReactNode {
  const recorder = useRecorder();
  const { phase, seconds, error } = recorder;

  function record(): void {
    if (!outbox) return;
    const draft = outbox.begin(language);
    recorder.start({
      maxSeconds: NOTE_LIMITS.recordingSeconds,
      onAudio: draft.add,
      onEnd: (audio) => outbox.finish(draft, audio),
    });
  }

  return (
    <>
      {error && <RecordingFailure error={error} />}
      <div className="note-recorder">
        <RecorderBar state={recorder} canRecord={Boolean(outbox)} onRecord={record} onStop={recorder.stop}>
          {seconds >= NOTE_LIMITS.recordingSeconds && 'Stopped at the limit'}
        </RecorderBar>
        {phase === 'recording' && (
          <button className="button quiet" onClick={recorder.cancel}>
            Discard
          </button>
        )}
      </div>
    </>
  );
}
