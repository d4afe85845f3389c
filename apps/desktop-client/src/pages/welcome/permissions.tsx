import { Card, ErrorNotice, Icon, Row, useAttempt } from '@saywire/ui';
import type { ReactNode } from 'react';
import { shellApi, type PermissionName } from '../../shell/page-routes.js';
import { useCore } from '../core/hooks.js';

const REASONS: Record<PermissionName, [label: string, reason: string]> = {
  microphone: ['Microphone access', 'To hear you while you hold the key.'],
  accessibility: ['Accessibility', 'To notice your key in any app, and to insert the text.'],
};

/** In a browser nothing can be asked for: the permissions belong to the terminal that started the core. */
const ADVICE: Record<string, string> = {
  darwin:
    'In System Settings, under Privacy & Security, give your terminal Microphone and Accessibility access.',
  win32: 'In Settings, under Privacy & security, let desktop apps use the microphone.',
  linux:
    'X11 needs none. On Wayland, your desktop may ask once for the shortcut and once for pasting: allow both.',
};

export function Permissions(): ReactNode {
  const { about, shell, store } = useCore();
  const { problem, run } = useAttempt();
  const ask = (name: PermissionName): Promise<void> =>
    shell.call(shellApi.permission, { body: { name } }).then(() => store.refresh());
  return (
    <>
      <Card>
        {about.permissions.map(({ name, granted }) => (
          <Row key={name} label={REASONS[name][0]} hint={REASONS[name][1]}>
            {granted ? (
              <>
                <Icon name="check" /> Allowed
              </>
            ) : (
              <button
                className="button"
                aria-label={`Allow ${REASONS[name][0]}`}
                onClick={() => run(() => ask(name))}
              >
                Allow
              </button>
            )}
          </Row>
        ))}
        {about.permissions.length === 0 && (
          <Row label="Permissions" hint={ADVICE[about.platform] ?? ADVICE.linux} />
        )}
      </Card>
      <ErrorNotice message={problem} />
    </>
  );
}
