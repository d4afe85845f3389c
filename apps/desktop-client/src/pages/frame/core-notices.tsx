import { Card, Changes, ErrorNotice, Notice, useAttempt } from '@saywire/ui';
import type { ReactNode } from 'react';
import type { RecoveryAction } from '../../control/index.js';
import { useCore } from '../core/hooks.js';

const RECOVERIES: Partial<Record<RecoveryAction, [title: string, page: string]>> = {
  'check-microphone': ['The microphone needs attention', 'microphone'],
  'check-hotkey': ['The dictation key needs attention', 'keys'],
  'sign-in': ['Sign in to your server', 'general'],
  'open-settings': ['A setting needs attention', 'general'],
};

/** What the user should see on every page: lasting problems, and text that waits to be confirmed. */
export function CoreNotices(): ReactNode {
  const { status, settings, client } = useCore();
  const { problem, run } = useAttempt();
  const { preview } = status;
  const warnings = settings.warnings.filter(
    (warning) => !status.problems.some(({ message }) => message === warning),
  );
  return (
    <>
      {status.problems.map(({ message, recovery }) => {
        const [title, page] = RECOVERIES[recovery] ?? ['Something needs attention'];
        const link = page && location.hash !== `#${page}` && (
          <a className="button" href={`#${page}`}>
            Open settings
          </a>
        );
        return (
          <Notice key={message} tone="problem" title={title} action={link}>
            {message}
          </Notice>
        );
      })}
      {warnings.map((warning) => (
        <Notice key={warning} tone="caution" title="About the settings file">
          {warning}
        </Notice>
      ))}
      {preview && (
        <Card>
          <div className="entry">
            {preview.replacing === undefined ? (
              <p className="words" dir="auto">
                {preview.text}
              </p>
            ) : (
              <Changes before={preview.replacing} after={preview.text} labels={['Selected', 'Rewritten']} />
            )}
            <div className="actions">
              <button className="button primary" onClick={() => run(client.confirm)}>
                Confirm
              </button>
              <button className="button" onClick={() => run(client.discard)}>
                Discard
              </button>
            </div>
          </div>
        </Card>
      )}
      <ErrorNotice message={problem} />
    </>
  );
}
