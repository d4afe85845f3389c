import { byDay, Card, Empty, Heading, Row, ShowMore, timeOfDay, usePagedData } from '@saywire/ui';
import type { ReactNode } from 'react';
import { useConsole } from '../frame/console-context.js';
import { Loaded } from '../me/sections.js';
import { detailsOf, sentenceOf } from './audit-wording.js';

const PAGE_SIZE = 50;

export function AuditLog(): ReactNode {
  const admin = useConsole().client.admin();
  const log = usePagedData(
    ['audit'],
    (before: number | undefined) => admin.audit({ limit: PAGE_SIZE, before }),
    {
      next: (entries) => (entries.length === PAGE_SIZE ? entries.at(-1)!.id : undefined),
    },
  );
  return (
    <>
      <Heading
        title="Audit log"
        lead="Every sign-in, and every change to users, keys, plans and retention."
      />
      <Loaded from={log}>
        {(pages) =>
          pages[0]!.length === 0 ? (
            <Card>
              <Empty icon="list" title="Nothing has happened yet">
                The first sign-in or change will be listed here.
              </Empty>
            </Card>
          ) : (
            byDay(pages.flat(), ({ at }) => at).map(([day, entries]) => (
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
      <ShowMore of={log} label="Show older" />
    </>
  );
}
