import { ErrorNotice, useAttempt } from '@saywire/ui';
import { useEffect, useRef, type ReactNode } from 'react';
import { useCore, useTakeView } from '../core/hooks.js';
import { TakePanel } from '../overlay/take-panel.js';

/** A real take: the core pastes into this field as it would into any other. */
export function TryIt(): ReactNode {
  const { client, status, about, settings } = useCore();
  const { problem, run } = useAttempt();
  const view = useTakeView();
  const field = useRef<HTMLTextAreaElement>(null);
  useEffect(() => field.current!.focus(), []);
  const isRecording = status.state === 'recording' || status.state === 'paused';
  const hasOverlay = about.isApp && settings.values.app.overlay;
  function press(): void {
    field.current!.focus();
    run(isRecording ? client.stop : client.start);
  }
  return (
    <>
      <textarea
        ref={field}
        className="input try-it"
        rows={4}
        dir="auto"
        aria-label="Try dictating here"
        placeholder="Your words appear here."
      />
      <div className="try-panel">{!hasOverlay && <TakePanel view={view} />}</div>
      <div className="pager">
        Key not working?
        <button className="button" onClick={press}>
          {isRecording ? 'Stop' : 'Record without it'}
        </button>
      </div>
      <ErrorNotice message={problem} />
    </>
  );
}
