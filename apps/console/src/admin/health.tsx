import type { ProviderHealth } from '@saywire/protocol';
import { Card, ErrorNotice, Heading, Row, useAttempt, useData } from '@saywire/ui';
import { useState, type ReactNode } from 'react';
import { useConsole } from '../frame/console-context.js';
import { WHILE_IN_VIEW } from '../frame/polling.js';
import { Badge, Loaded } from '../me/sections.js';
import { count, counted, dateAndTime, facts } from '../me/wording.js';

const STATES = {
  ok: ['Working', 'info'],
  starting: ['Starting', 'waiting'],
  failing: ['Failing', 'problem'],
  untried: ['Not used yet', undefined],
} as const;
const GROUPS = [
  ['server', 'Speech servers', 'Speech goes to the cloud providers.', 'saywire providers add ADDRESS'],
  [
    'cloud',
    'Cloud speech providers',
    'Audio never leaves your own servers.',
    'saywire providers add deepgram',
  ],
  ['llm', 'Language models', 'Polish uses rules alone, and meetings get no summary.', 'saywire polish setup'],
] as const;
const DATABASES = { sqlite: 'SQLite', postgres: 'PostgreSQL' };

interface ProviderProps {
  provider: ProviderHealth;
  /** Shows a failure at the top of the page. */
  run(work: () => Promise<unknown>): void;
  reload(): void;
}

function Provider({ provider, run, reload }: ProviderProps): ReactNode {
  const admin = useConsole().client.admin();
  const { name, kind, state, problem, model, device, streams, replyMs } = provider;
  const [isChecking, setIsChecking] = useState(false);
  const [label, tone] = STATES[state];
  const figures = facts(
    model,
    device?.toUpperCase(),
    streams !== undefined && counted(streams, 'open stream'),
    replyMs !== undefined && `Answered in ${count(replyMs)} ms`,
  );
  function check(): void {
    if (isChecking) return;
    setIsChecking(true);
    run(() =>
      admin
        .checkLlm(name)
        .then(reload)
        .finally(() => setIsChecking(false)),
    );
  }
  return (
    <Row label={name} hint={problem ? facts(model, problem) : figures}>
      {kind === 'llm' && (
        <button className="button" aria-label={`Test ${name}`} aria-disabled={isChecking} onClick={check}>
          Test
        </button>
      )}
      <Badge tone={tone}>{kind === 'cloud' && state === 'ok' ? 'No failures' : label}</Badge>
    </Row>
  );
}

export function Health(): ReactNode {
  const admin = useConsole().client.admin();
  const health = useData(['health'], () => admin.health(), WHILE_IN_VIEW);
  const { problem, run } = useAttempt();
  return (
    <>
      <Heading title="Health" lead="The parts behind this gateway, as it finds them now." />
      <ErrorNotice message={problem} />
      <Loaded from={health}>
        {({ gateway, providers }) => (
          <>
            <Card title="Gateway">
              <Row
                label={`Saywire ${gateway.version}`}
                hint={facts(DATABASES[gateway.database], `Running since ${dateAndTime(gateway.startedAt)}`)}
              >
                <Badge tone="info">Working</Badge>
              </Row>
            </Card>
            {GROUPS.map(([kind, title, without, command]) => {
              const members = providers.filter((provider) => provider.kind === kind);
              return (
                <Card key={kind} title={title}>
                  {members.map((provider) => (
                    <Provider key={provider.name} provider={provider} run={run} reload={health.reload} />
                  ))}
                  {members.length === 0 && (
                    <Row
                      label="None"
                      hint={
                        <>
                          {without} To add one, run <code>{command}</code>.
                        </>
                      }
                    />
                  )}
                </Card>
              );
            })}
          </>
        )}
      </Loaded>
    </>
  );
}
