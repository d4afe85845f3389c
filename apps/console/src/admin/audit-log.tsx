import type { AuditEntry } from '@saywire/protocol';
import { byDay, Card, Empty, Heading, ErrorNotice, Row, timeOfDay, useAttempt, useLoaded } from '@saywire/ui';
import { useState, type ReactNode } from 'react';
import { useConsole } from '../frame/console-context.js';
import { Loaded } from '../me/sections.js';
import { detailsOf, sentenceOf } from './audit-wording.js';

const PAGE_SIZE = 50;

export function AuditLog(): ReactNode {
  const admin = useConsole().client.admin();
  const newest = useLoaded(() => admin.audit({ limit: PAGE_SIZE }), []);
  const [older, setOlder] = useState<AuditEntry[][]>([]);
  const { problem, attempt } = useAttempt();
  const lastPage = older.at(-1) ?? newest.value ?? [];
  const showOlder = async (): Promise<void> =>
    setOlder([...older, await admin.audit({ limit: PAGE_SIZE, before: lastPage.at(-1)!.id })]);
  return (
    <>
      <Heading
        title="Audit log"
        lead="Every sign-in, and every change to users, keys, plans and retention."
      />
      <Loaded from={newest}>
        {(first) =>
          first.length === 0 ? (
            <Card>
              <Empty icon="list" title="Nothing has happened yet">
                The first sign-in or change will be listed here.
              </Empty>
            </Card>
          ) : (
            byDay([...first, ...older.flat()], ({ at }) => at).map(([day, entries]) => (
              <Card key={day} title={day}>
                {entries.map((entry) => (
                  <Row key={entry.id} label={sentenceOf(entry)} hint={detailsOf(entry)}>
                    <time className="row-time" dateTime={entry.at}>
                      {timeOfDay(entry.at)}
                    </time>
                  </Row>
                ))}
              </Card>
            ))
          )
        }
      </Loaded>
      <ErrorNotice message={problem} />
      {lastPage.length === PAGE_SIZE && (
        <div className="more">
          <button className="button" onClick={() => void attempt(showOlder)}>
            Show older
          </button>
        </div>
      )}
    </>
  );
}
