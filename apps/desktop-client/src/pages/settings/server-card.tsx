import { SaywireError } from '@saywire/protocol';
import { Card, FormText, Row, Select, useAttempt, useData, useDialog } from '@saywire/ui';
import type { ReactNode } from 'react';
import { shellApi } from '../../shell/page-routes.js';
import { useCore } from '../core/hooks.js';
import { SettingText } from './setting-fields.js';

const MODES = [
  ['hosted', "My team's server"],
  ['local', 'This computer'],
  ['byo-key', 'A cloud service, with my key'],
] as const;

const MODE_HINTS = {
  hosted: 'Your speech goes to the server below.',
  local: 'Needs the full saywire package on this computer.',
  'byo-key': 'Add your keys with "saywire providers add".',
};

function inPlainWords(error: unknown): never {
  if (SaywireError.from(error).code !== 'unauthorized') throw error;
  throw new Error('The server is there, and asks you to sign in.');
}

export function ServerCard({ title }: { title?: string }): ReactNode {
  const { about, client, shell, store, status, settings } = useCore();
  const { mode, url } = settings.values.server;
  const [dialog, ask] = useDialog();
  const me = useData(['identity', status.server, mode, url], () =>
    client.gateway
      .account()
      .identity()
      .catch(inPlainWords)
      .finally(() => void store.refresh().catch(reportError)),
  );
  const { problem, run } = useAttempt();
  // An address would win over the mode.
  const switchMode = (value: string): void =>
    run(() =>
      store.change([
        { path: ['server', 'mode'], value },
        ...(value === 'hosted' ? [] : [{ path: ['client', 'server'] }]),
      ]),
    );
  const signIn = (): void =>
    ask({
      title: 'Sign in',
      action: 'Sign in',
      body: (
        <FormText
          name="key"
          type="password"
          required
          label="API key"
          hint={`For ${status.server}. Ask your admin for one, or run "saywire login" to sign in with your browser.`}
        />
      ),
      async submit(text) {
        await shell.call(shellApi.signIn, { body: { url: status.server, key: text('key') } });
        await store.refresh();
        me.reload();
      },
    });
  return (
    <Card title={title}>
      {/* The app holds no server that it could start. */}
      {(!about.isApp || mode !== 'hosted') && (
        <Select
          label="Recognise speech on"
          hint={MODE_HINTS[mode]}
          problem={problem}
          options={MODES}
          value={mode}
          onChange={switchMode}
        />
      )}
      {(mode === 'hosted' || url) && (
        <SettingText
          name="client.server"
          label="Server address"
          placeholder={status.server || 'https://saywire.example.com'}
        />
      )}
      <div role="status">
        <Row
          label={
            me.value ? `Connected as ${me.value.user.name}` : me.problem ? 'Not connected' : 'Connecting…'
          }
          hint={me.problem ?? status.server}
        >
          {me.problem && (
            <button className="button" onClick={me.reload}>
              Try again
            </button>
          )}
          {mode === 'hosted' && status.server && me.value?.key !== null && (
            <button className="button" onClick={signIn}>
              {me.value ? 'Change key' : 'Sign in'}
            </button>
          )}
        </Row>
      </div>
      {dialog}
    </Card>
  );
}
