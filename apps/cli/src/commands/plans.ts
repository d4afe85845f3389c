import { api, type Plan } from '@saywire/protocol';
import { printTable, wholeNumber } from '@saywire/terminal';
import type { Command } from 'commander';
import { duration, shownDuration } from '../account/durations.js';
import { asAdmin, type ServerFlags } from '../account/gateway.js';
import { accountName, addCommonFlags, report, subcommand } from '../account/output.js';

const UNLIMITED = 'unlimited';
type Limit = number | typeof UNLIMITED;

interface Flags extends ServerFlags {
  audio?: Limit;
  polishCalls?: Limit;
  streams?: Limit;
  requestsPerMinute?: Limit;
  cloud?: boolean;
}

const orUnlimited =
  (parse: (text: string) => number) =>
  (text: string): Limit =>
    text.trim().toLowerCase() === UNLIMITED ? UNLIMITED : parse(text);
const count = orUnlimited(wholeNumber(0, 2_000_000_000));
const toWire = (limit: Limit | undefined): number | null | undefined => (limit === UNLIMITED ? null : limit);

function printPlans(plans: Plan[]): void {
  const rows = plans.map((plan) => [
    plan.name,
    plan.audioSecondsPerMonth === null ? UNLIMITED : shownDuration(plan.audioSecondsPerMonth),
    ...[plan.polishCallsPerMonth, plan.concurrentStreams, plan.requestsPerMinute].map((limit) =>
      String(limit ?? UNLIMITED),
    ),
    plan.cloudAllowed ? 'allowed' : 'forbidden',
  ]);
  printTable([['NAME', 'AUDIO/MONTH', 'POLISH/MONTH', 'STREAMS', 'REQUESTS/MINUTE', 'CLOUD'], ...rows]);
}

export function define(plans: Command): void {
  addCommonFlags(plans.description('Manage the limits that each user is held to. For admins.'));

  subcommand(plans, 'list', 'list the plans').action(async (flags: Flags) => {
    const reply = await asAdmin(flags, (client) => client.call(api.plans.list));
    report(flags, reply, () => printPlans(reply.plans));
  });

  subcommand(plans, 'set', `make a plan, or change the limits that are given; each may be "${UNLIMITED}"`)
    .alias('add')
    .argument('<name>', "the plan's name", accountName)
    .option('--audio <time>', 'audio a month, such as 10h or 90m', orUnlimited(duration))
    .option('--polish-calls <n>', 'polish calls a month', count)
    .option('--streams <n>', 'streams at once', count)
    .option('--requests-per-minute <n>', 'requests a minute', count)
    .option('--cloud', 'allow cloud providers')
    .option('--no-cloud', 'forbid cloud providers')
    .action(async (name: string, flags: Flags) => {
      const body = {
        audioSecondsPerMonth: toWire(flags.audio),
        polishCallsPerMonth: toWire(flags.polishCalls),
        concurrentStreams: toWire(flags.streams),
        requestsPerMinute: toWire(flags.requestsPerMinute),
        cloudAllowed: flags.cloud,
      };
      const plan = await asAdmin(flags, (client) => client.call(api.plans.set, { params: { name }, body }));
      report(flags, plan, () => printPlans([plan]));
    });

  subcommand(plans, 'remove', 'remove a plan that nobody is on')
    .argument('<name>', "the plan's name", accountName)
    .action(async (name: string, flags: Flags) => {
      await asAdmin(flags, (client) => client.call(api.plans.remove, { params: { name } }));
      report(flags, { removed: name }, `Removed ${name}.`);
    });
}
