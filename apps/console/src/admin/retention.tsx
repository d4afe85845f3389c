import type { Retention } from '@saywire/protocol';
import { capitalised, Card, FormSelect, Heading, Row, useData, useDialog } from '@saywire/ui';
import type { ReactNode } from 'react';
import { useConsole } from '../frame/console-context.js';
import { Loaded } from '../me/sections.js';
import { counted, keptFor } from '../me/wording.js';

const CHOICES = [1, 7, 30, 90, 180, 365, 730];

function choices({ days, longestDays }: Retention): [string, string][] {
  const shorter = CHOICES.filter((each) => each < (longestDays ?? Infinity));
  return [
    ['', longestDays ? `${counted(longestDays, 'day')}, as in the settings` : 'No limit'],
    ...[...new Set([...shorter, ...(days ? [days] : [])])].map((each): [string, string] => [
      String(each),
      counted(each, 'day'),
    ]),
  ];
}

export function RetentionSettings(): ReactNode {
  const { client } = useConsole();
  const [account, admin] = [client.account(), client.admin()];
  const retention = useData(['retention'], () => account.retention());
  const [dialog, ask] = useDialog();

  const change = ({ name, days, longestDays }: Retention): void =>
    ask({
      title: `How long are ${name} kept?`,
      action: 'Save',
      body: (
        <>
          <p>
            Everyone’s {name} that are older are deleted with their audio, starting now. That cannot be
            undone.
          </p>
          <FormSelect
            name="days"
            label="Keep for"
            defaultValue={String(days ?? '')}
            options={choices({ name, days, longestDays })}
          />
        </>
      ),
      submit: (text) =>
        admin.setRetention({ name, days: Number(text('days')) || null }).then(retention.reload),
    });

  return (
    <>
      <Heading
        title="Retention"
        lead="How long people’s recordings and transcripts stay on this server. Everyone can see these limits."
      />
      <Loaded from={retention}>
        {(kinds) => (
          <Card>
            {kinds.map((kind) => (
              <Row key={kind.name} label={capitalised(kind.name)} hint={keptFor(kind)}>
                <button
                  className="button"
                  aria-label={`Change how long ${kind.name} are kept`}
                  onClick={() => change(kind)}
                >
                  Change
                </button>
              </Row>
            ))}
            <Row label="Dictation" hint="Never stored on the server" />
          </Card>
        )}
      </Loaded>
      {dialog}
    </>
  );
}
