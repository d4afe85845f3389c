import type { Usage, UsageHistory } from '@saywire/protocol';
import { Card, Dropdown, Heading, useData } from '@saywire/ui';
import { useState, type ReactNode } from 'react';
import { useConsole } from '../frame/console-context.js';
import { QuotaBar, Figure } from '../me/figures.js';
import { Loaded } from '../me/sections.js';
import { UsageChart } from '../me/usage-chart.js';
import { count, duration } from '../me/wording.js';

const PERIODS = [7, 30, 90, 365];

function ByPerson({ users, month }: { users: UsageHistory['users']; month: Usage[] }): ReactNode {
  const quotas = new Map(month.map(({ user, audioSeconds }) => [user, audioSeconds]));
  return (
    <Card title="By person">
      <div>
        <table className="data-table by-person">
          <thead>
            <tr>
              <th>User</th>
              <th>Audio</th>
              <th>Polish calls</th>
              <th>Month’s quota</th>
            </tr>
          </thead>
          <tbody>
            {users.map(({ user, audioSeconds, polishCalls }) => {
              const { used = 0, limit = null } = quotas.get(user) ?? {};
              return (
                <tr key={user}>
                  <th scope="row">{user}</th>
                  <td>{duration(audioSeconds)}</td>
                  <td>{count(polishCalls)}</td>
                  <td>
                    {limit === null ? (
                      'No limit'
                    ) : (
                      <span title={`${duration(used)} of ${duration(limit)} this month`}>
                        {limit === 0 ? 100 : Math.floor((100 * used) / limit)}%
                        <QuotaBar used={used} limit={limit} />
                      </span>
                    )}
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
    </Card>
  );
}

export function TeamUsage(): ReactNode {
  const admin = useConsole().client.admin();
  const [period, setPeriod] = useState(30);
  const [user, setUser] = useState('');
  const month = useData(['team-month'], () => admin.usage());
  const history = useData(['team-usage', period, user], () =>
    admin.usageHistory({ days: period, user: user || undefined }),
  );
  return (
    <>
      <Heading title="Team usage" lead="How much is used, and by whom. What people said is never shown here.">
        <Dropdown aria-label="Whose usage" value={user} onChange={({ target }) => setUser(target.value)}>
          <option value="">Everyone</option>
          {month.value?.map(({ user: name }) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
        </Dropdown>
        <Dropdown
          aria-label="Period"
          value={period}
          onChange={({ target }) => setPeriod(Number(target.value))}
        >
          {PERIODS.map((days) => (
            <option key={days} value={days}>
              Last {days} days
            </option>
          ))}
        </Dropdown>
      </Heading>
      <Loaded from={history}>
        {({ days, users }) => (
          <>
            <dl className="figures">
              <Figure label="Audio" value={duration(days.reduce((sum, day) => sum + day.audioSeconds, 0))} />
              <Figure
                label="Polish calls"
                value={count(days.reduce((sum, day) => sum + day.polishCalls, 0))}
              />
              <Figure label="People" value={count(users.length)} />
            </dl>
            <UsageChart
              title="By day"
              days={days}
              measures={['audioSeconds', 'polishCalls', 'activeUsers']}
            />
            {users.length > 0 && month.value && <ByPerson users={users} month={month.value} />}
          </>
        )}
      </Loaded>
    </>
  );
}
