import { DEFAULT_PLAN, type Plan } from '@saywire/protocol';
import { Card, Heading, Icon, IconButton, Row, useData, useDialog } from '@saywire/ui';
import type { ReactNode } from 'react';
import { useConsole } from '../frame/console-context.js';
import { Badge, Loaded } from '../me/sections.js';
import { counted, duration, facts } from '../me/wording.js';
import { PlanForm, readPlan } from './plan-form.js';
import { readName } from './user-form.js';

/** In the words of the page, for the limits that are set. */
const limitsOf = (plan: Plan): string =>
  facts(
    plan.audioSecondsPerMonth !== null && `${duration(plan.audioSecondsPerMonth)} of audio`,
    plan.polishCallsPerMonth !== null && counted(plan.polishCallsPerMonth, 'polish call'),
    plan.concurrentStreams !== null && `${counted(plan.concurrentStreams, 'stream')} at once`,
    plan.requestsPerMinute !== null && `${counted(plan.requestsPerMinute, 'request')} a minute`,
    !plan.cloudAllowed && 'No cloud',
  ) || 'No limits';

export function Plans(): ReactNode {
  const { client, session } = useConsole();
  const admin = client.admin();
  const loaded = useData(['plans'], () => Promise.all([admin.plans(), admin.users()]));
  const [dialog, ask] = useDialog();

  const edit = (plan?: Plan): void =>
    ask({
      title: plan ? `Limits of ${plan.name}` : 'New plan',
      action: 'Save',
      body: <PlanForm plan={plan} />,
      async submit(text) {
        const name = plan?.name ?? readName(text('name'));
        if (!plan && loaded.value?.[0].some((other) => other.name.toLowerCase() === name.toLowerCase()))
          throw new Error('There is a plan of that name. Choose another, or edit that one.');
        await admin.setPlan(name, readPlan(text));
        loaded.reload();
        await session.refresh();
      },
    });
  const remove = ({ name }: Plan): void =>
    ask({
      title: 'Remove this plan?',
      action: 'Remove',
      danger: true,
      body: <p>“{name}” can be removed once nobody is on it.</p>,
      submit: () => admin.removePlan(name).then(loaded.reload),
    });

  return (
    <>
      <Heading
        title="Plans"
        lead="What each person may use in a calendar month. New users get the default plan."
      >
        <button className="button primary" onClick={() => edit()}>
          <Icon name="plus" />
          New plan
        </button>
      </Heading>
      <Loaded from={loaded}>
        {([plans, users]) => (
          <Card>
            {plans.map((plan) => (
              <Row key={plan.name} label={plan.name} hint={limitsOf(plan)}>
                <Badge>{counted(users.filter((user) => user.plan === plan.name).length, 'user')}</Badge>
                <IconButton icon="pen" label={`Edit ${plan.name}`} onClick={() => edit(plan)} />
                <IconButton
                  icon="trash"
                  label={`Remove ${plan.name}`}
                  disabled={plan.name === DEFAULT_PLAN}
                  onClick={() => remove(plan)}
                />
              </Row>
            ))}
          </Card>
        )}
      </Loaded>
      {dialog}
    </>
  );
}
