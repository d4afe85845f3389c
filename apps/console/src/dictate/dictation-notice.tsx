import { StreamError, type SaywireError } from '@saywire/client/browser';
import type { UseDictation } from '@saywire/client/react';
import type { ModelInfo } from '@saywire/protocol';
import { Notice } from '@saywire/ui';
import type { ReactNode } from 'react';
import { useConsole } from '../frame/console-context.js';
import { href } from '../frame/route.js';
import { ModelProgress, ServerNotice } from '../server/server-notice.js';

const TITLES: Partial<Record<SaywireError['code'], string>> = {
  microphone_unavailable: 'Saywire cannot hear you',
  quota_exceeded: 'Your quota is used up',
  connection_failed: 'The connection was lost',
};

export const hasUndeliveredAudio = (error: unknown): error is StreamError =>
  error instanceof StreamError && error.audio.length > 0;

const seeUsage = (
  <a className="button" href={href('me')}>
    See usage
  </a>
);

export function RecordingFailure({ error, onRetry }: { error: SaywireError; onRetry?(): void }): ReactNode {
  const isKept = hasUndeliveredAudio(error);
  const title =
    TITLES[error.code] ?? (isKept ? 'Part of your recording is not transcribed yet' : 'That did not work');
  const actions = (
    <span className="actions">
      {error.code === 'quota_exceeded' && seeUsage}
      {isKept && (
        <button className="button" onClick={onRetry}>
          Send again
        </button>
      )}
    </span>
  );
  return (
    <Notice tone="problem" title={title} action={actions}>
      {error.message}
      {isKept && ' The audio that was not transcribed is kept until you record again or close this tab.'}
    </Notice>
  );
}

export function InsecureNotice(): ReactNode {
  if (isSecureContext) return null;
  return (
    <Notice tone="info" title="Recording needs a secure address">
      Browsers allow the microphone only over HTTPS or on <code>localhost</code>. Open Saywire that way to
      record.
    </Notice>
  );
}

interface Props {
  dictation: UseDictation;
  model: ModelInfo | undefined;
  onRetry(): void;
}

/** The one thing that most stands between the speaker and their text, and what to do about it. */
export function DictationNotice({ dictation, model, onRetry }: Props): ReactNode {
  const { server } = useConsole();
  const { error, reconnecting, phase, warning, takes } = dictation;
  const catchesUp = `${phase === 'recording' ? 'Keep talking. ' : ''}Your audio is kept, and the text will catch up.`;
  if (error) return <RecordingFailure error={error} onRetry={onRetry} />;
  if (reconnecting) {
    return (
      <Notice tone="waiting" title="Connection lost, reconnecting">
        {catchesUp}
      </Notice>
    );
  }
  if (phase === 'idle' && !['ready', 'checking'].includes(server.state)) return <ServerNotice />;
  if (model?.state === 'downloading' || model?.state === 'loading')
    return <ModelProgress download={model.download}>{phase !== 'idle' && catchesUp}</ModelProgress>;
  const fallback = takes.at(-1)?.result?.fallback;
  if (fallback) {
    return (
      <Notice tone="caution" title="Cleaned up, but not polished">
        {fallback.message}
      </Notice>
    );
  }
  if (warning?.code === 'quota_low') {
    return (
      <Notice tone="caution" title="Your quota is running low" action={seeUsage}>
        {warning.message}
      </Notice>
    );
  }
  return <InsecureNotice />;
}
