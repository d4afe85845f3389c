import type { CreatedKey, KeyInfo, Scope } from '@saywire/protocol';
import {
  Card,
  Empty,
  FormSelect,
  FormText,
  Heading,
  Icon,
  IconButton,
  Row,
  useData,
  useDialog,
} from '@saywire/ui';
import { useState, type ReactNode } from 'react';
import { useConsole, useIdentity } from '../frame/console-context.js';
import { Badge, Loaded } from './sections.js';
import { ShownOnce } from './shown-once.js';
import { date, facts } from './wording.js';

const DAY_SECONDS = 86_400;
const LIFETIMES = [
  ['', 'Never'],
  ['7', 'In 7 days'],
  ['30', 'In 30 days'],
  ['90', 'In 90 days'],
  ['365', 'In a year'],
] as const;
const SCOPE_LABELS: Record<Scope, string> = {
  speech: 'Transcribe and polish',
  data: 'Read and change your notes, meetings and dictionary',
  keys: 'Make keys and approve devices',
  metrics: 'Read the server’s metrics',
  admin: 'Administer the team',
};
const KINDS = { browser: 'Browser', login: 'App or terminal', owner: 'Commands on the server’s machine' };

function KeyForm({ scopes }: { scopes: Scope[] }): ReactNode {
  return (
    <>
      <FormText name="name" required label="Name" hint="Where it will be used, so that you know it later." />
      <fieldset className="scope-choices">
        <legend>It may</legend>
        {scopes.map((scope) => (
          <label key={scope}>
            <input type="checkbox" name={scope} defaultChecked={scope === 'speech'} />
            {SCOPE_LABELS[scope]}
          </label>
        ))}
      </fieldset>
      <FormSelect name="days" label="Expires" options={LIFETIMES} />
    </>
  );
}

function aboutKey({ kind, hint, scopes, createdAt, lastUsedAt, expiresAt }: KeyInfo): string {
  const expiry =
    expiresAt && `${Date.parse(expiresAt) < Date.now() ? 'Expired' : 'Expires'} ${date(expiresAt)}`;
  const use = lastUsedAt ? `Last used ${date(lastUsedAt)}` : 'Never used';
  return kind === 'api'
    ? facts(`${hint}…`, scopes.join(', '), use, expiry)
    : facts(KINDS[kind], `Since ${date(createdAt)}`, use);
}

export function Keys(): ReactNode {
  const account = useConsole().client.account();
  const { scopes, key: current } = useIdentity();
  const keys = useData(['keys'], () => account.keys());
  const [created, setCreated] = useState<CreatedKey>();
  const [dialog, ask] = useDialog();

  const create = (): void =>
    ask({
      title: 'New API key',
      action: 'Create',
      body: <KeyForm scopes={scopes} />,
      async submit(text) {
        const chosen = scopes.filter((scope) => text(scope));
        if (chosen.length === 0) throw new Error('Choose at least one thing that the key may do.');
        const expiresInSeconds = Number(text('days')) * DAY_SECONDS || undefined;
        setCreated(await account.createKey({ name: text('name'), scopes: chosen, expiresInSeconds }));
        keys.reload();
      },
    });
  const revoke = ({ id, name, kind }: KeyInfo): void =>
    ask({
      title: kind === 'api' ? 'Revoke this key?' : 'End this sign-in?',
      action: 'Revoke',
      danger: true,
      body: <p>“{name}” stops working at once, and its open streams end.</p>,
      async submit() {
        await account.revokeKey(id);
        if (created?.id === id) setCreated(undefined);
        keys.reload();
      },
    });
  const row = (key: KeyInfo): ReactNode => (
    <Row key={key.id} label={key.name} hint={aboutKey(key)}>
      {key.id === current?.id ? (
        <Badge tone="info">This browser</Badge>
      ) : (
        <IconButton icon="trash" label={`Revoke ${key.name}`} onClick={() => revoke(key)} />
      )}
    </Row>
  );

  return (
    <>
      <Heading
        title="Keys"
        lead="Everything that can act as you: your programs, and the devices where you are signed in."
      >
        <button className="button primary" onClick={create}>
          <Icon name="plus" />
          New key
        </button>
      </Heading>
      {created && (
        <ShownOnce title="Copy your key now" secret={created.key} onDone={() => setCreated(undefined)}>
          It is shown only this once. Send it as a Bearer token, or put it in SAYWIRE_API_KEY.
        </ShownOnce>
      )}
      <Loaded from={keys}>
        {(all) => {
          const [apiKeys, signIns] = [
            all.filter(({ kind }) => kind === 'api'),
            all.filter(({ kind }) => kind !== 'api'),
          ];
          return (
            <>
              <Card title="API keys">
                {apiKeys.toReversed().map(row)}
                {apiKeys.length === 0 && (
                  <Empty icon="key" title="No API keys yet">
                    Make one for the SDK, or for any OpenAI or Deepgram client.
                  </Empty>
                )}
              </Card>
              {signIns.length > 0 && <Card title="Signed in">{signIns.toReversed().map(row)}</Card>}
            </>
          );
        }}
      </Loaded>
      {dialog}
    </>
  );
}
