import type { PendingDevice } from '@saywire/protocol';
import { Card, CopyButton, ErrorNotice, Field, Heading, Notice, Row, useAttempt } from '@saywire/ui';
import { useState, type ReactNode } from 'react';
import { useConsole, useIdentity } from '../frame/console-context.js';

/** The code is always typed. A link that carried one could be sent by anybody, and approved with one careless click. */
export function ApproveDevice(): ReactNode {
  const { client } = useConsole();
  const { user } = useIdentity();
  const [code, setCode] = useState('');
  const [pending, setPending] = useState<PendingDevice>();
  const [wasApproved, setWasApproved] = useState<boolean>();
  const [lookUp, decision] = [useAttempt(), useAttempt()];
  const command = `saywire login ${client.url} --provider browser`;

  function decide(approve: boolean): void {
    decision.run(async () => {
      try {
        setWasApproved(undefined);
        await client.account().decideDevice(pending!.code, approve);
        setWasApproved(approve);
      } finally {
        setPending(undefined);
        setCode('');
      }
    });
  }

  return (
    <>
      <Heading
        title="Add a device"
        lead="Sign in the desktop app, a terminal or another browser as you, with no key to copy."
      />
      <ErrorNotice message={decision.problem} />
      {!pending && wasApproved !== undefined && (
        <Notice tone="info" title={wasApproved ? 'Approved' : 'Refused'}>
          {wasApproved
            ? 'The device signs in by itself in a moment. You can end that under Keys.'
            : 'That device was not signed in.'}
        </Notice>
      )}
      {pending ? (
        <Card title={`Sign this device in as ${user.name}?`}>
          <Row label={pending.device ?? 'An unnamed device'} hint={`Asking from ${pending.address}`}>
            <code>{pending.code}</code>
          </Row>
          <Row
            label="Approve only a sign-in that you started yourself"
            hint="It can do all that you can. If someone sent you this code, refuse it."
          >
            <button className="button" autoFocus onClick={() => decide(false)}>
              Refuse
            </button>
            <button className="button primary" onClick={() => decide(true)}>
              Approve
            </button>
          </Row>
        </Card>
      ) : (
        <Card>
          <Row label="1. Run this on the device" hint={<code>{command}</code>}>
            <CopyButton text={command} />
          </Row>
          <form
            onSubmit={(event) => {
              event.preventDefault();
              lookUp.run(async () => setPending(await client.account().pendingDevice(code)));
            }}
          >
            <Field
              label="2. Enter the code that it shows"
              hint="A code lasts ten minutes."
              problem={lookUp.problem}
            >
              {(control) => (
                <div className="actions">
                  <input
                    {...control}
                    className="input device-code"
                    required
                    maxLength={20}
                    placeholder="XXXX-XXXX"
                    autoComplete="off"
                    autoCapitalize="characters"
                    spellCheck={false}
                    value={code}
                    onChange={(event) => setCode(event.target.value)}
                  />
                  <button className="button primary">Continue</button>
                </div>
              )}
            </Field>
          </form>
        </Card>
      )}
    </>
  );
}
