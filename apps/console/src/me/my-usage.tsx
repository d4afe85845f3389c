import type { Usage } from '@saywire/protocol';
import { Card, Heading, Notice, Row, useData } from '@saywire/ui';
import type { ReactNode } from 'react';
import { useConsole, useIdentity } from '../frame/console-context.js';
import { QuotaBar, Figure } from './figures.js';
import { Loaded } from './sections.js';
import { UsageChart } from './usage-chart.js';
import { count, dateAndTime, duration } from './wording.js';

type Quota = Usage['audioSeconds'];

function Monthly({
  label,
  of: { used, limit },
  format,
}: {
  label: string;
  of: Quota;
  format(amount: number): string;
}): ReactNode {
  return (
    <Figure label={label} value={format(used)}>
      {limit === null ? 'No limit' : `of ${format(limit)}`}
      {limit !== null && <QuotaBar used={used} limit={limit} />}
    </Figure>
  );
}

const isSpent = ({ used, limit }: Quota): boolean => limit !== null && used >= limit;
const limitOf = ({ limit }: Quota): string => (limit === null ? 'No limit' : count(limit));

export function MyUsage(): ReactNode {
  const account = useConsole().client.account();
  const { user, plan } = useIdentity();
  const loaded = useData(['own-usage'], () => Promise.all([account.usage(), account.usageHistory()]));
  return (
    <>
      <Heading title="Usage" lead={`Signed in as ${user.name}, on the ${plan.name} plan.`} />
      <Loaded from={loaded}>
        {([usage, { days }]) => (
          <>
            {isSpent(usage.audioSeconds) && (
              <Notice tone="problem" title="This month’s audio is used up">
                Ask an admin for a larger plan, or wait until {dateAndTime(usage.resetsAt)}.
              </Notice>
            )}
            <dl className="figures">
              <Monthly label="Audio this month" of={usage.audioSeconds} format={duration} />
              <Monthly label="Polish calls" of={usage.polishCalls} format={count} />
            </dl>
            <UsageChart title="The last 30 days" days={days} measures={['audioSeconds', 'polishCalls']} />
            <Card title="Your plan">
              <Row label="The month starts again">{dateAndTime(usage.resetsAt)}</Row>
              <Row label="Streams at once">{limitOf(usage.concurrentStreams)}</Row>
              <Row label="Requests a minute">{limitOf(usage.requestsPerMinute)}</Row>
              <Row label="Cloud providers" hint="They are used only if an admin has set one up.">
                {user.cloudAllowed && plan.cloudAllowed ? 'Allowed' : 'Never used'}
              </Row>
            </Card>
          </>
        )}
      </Loaded>
    </>
  );
}
