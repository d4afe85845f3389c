import { useRecorder } from '@saywire/client/react';
import { NOTE_LIMITS } from '@saywire/protocol';
import type { ReactNode } from 'react';
import { RecordingFailure } from '../dictate/dictation-notice.js';
import { RecorderBar } from '../dictate/recorder-bar.js';
import type { NoteOutbox } from './note-outbox.js';

export function NoteRecorder({
  outbox,
  language,
}: {
  outbox: NoteOutbox | undefined;
  language: string;
}): ReactNode {
  const recorder = useRecorder();
  const { phase, seconds, error } = recorder;

  function record(): void {
    if (!outbox) return;
    const writer = outbox.begin(language);
    recorder.start({
      maxSeconds: NOTE_LIMITS.recordingSeconds,
      onAudio: writer.add,
      onEnd: (audio) => outbox.finish(writer, audio),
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
