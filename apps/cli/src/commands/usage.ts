import { api, type Usage } from '@saywire/protocol';
import { printTable } from '@saywire/terminal';
import type { Command } from 'commander';
import { asAdmin, withGateway, type ServerFlags } from '../account/gateway.js';
import { addCommonFlags, report, shownTime } from '../account/output.js';

type Quota = Usage['audioSeconds'];

function clock(seconds: number): string {
  const whole = Math.round(seconds);
  const pad = (value: number): string => String(value).padStart(2, '0');
  return `${Math.floor(whole / 3600)}:${pad(Math.floor(whole / 60) % 60)}:${pad(whole % 60)}`;
}

function shown({ used, limit }: Quota, format: (value: number) => string = String): string {
  if (limit === null) return `${format(used)} (no limit)`;
  return `${format(used)} of ${format(limit)}${limit > 0 ? ` (${Math.floor((100 * used) / limit)}%)` : ''}`;
}

const cap = ({ limit }: Quota): string => (limit === null ? 'no limit' : `at most ${limit}`);

async function showOwn(flags: ServerFlags): Promise<void> {
  const usage = await withGateway(flags, (client) => client.call(api.usage.get), { mustExist: true });
  report(flags, usage, () =>
    printTable([
      ['User', `${usage.user} (plan: ${usage.plan})`],
      ['Audio', shown(usage.audioSeconds, clock)],
      ['Polish calls', shown(usage.polishCalls)],
      ['Resets', shownTime(usage.resetsAt)],
      ['Streams at once', cap(usage.concurrentStreams)],
      ['Requests a minute', cap(usage.requestsPerMinute)],
    ]),
  );
}

async function showAll(flags: ServerFlags): Promise<void> {
  const all = await asAdmin(flags, (client) => client.call(api.usage.team));
  report(flags, all, () =>
    printTable([
      ['USER', 'PLAN', 'AUDIO', 'POLISH CALLS'],
      ...all.usage.map((each) => [
        each.user,
        each.plan,
        shown(each.audioSeconds, clock),
        shown(each.polishCalls),
      ]),
    ]),
  );
}

export function define(command: Command): void {
  addCommonFlags(command.description("Show this month's use, and your plan's limits."))
    .option('--all', 'every user (for admins)')
    .action((flags: ServerFlags & { all?: boolean }) => (flags.all ? showAll(flags) : showOwn(flags)));
}
