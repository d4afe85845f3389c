import { api } from '@saywire/protocol';
import { printTable, wholeNumber } from '@saywire/terminal';
import type { Command } from 'commander';
import { asAdmin, type ServerFlags } from '../account/gateway.js';
import { addCommonFlags, report, shownTime } from '../account/output.js';

export function define(command: Command): void {
  addCommonFlags(command.description('Show who did what, newest first. For admins.'))
    .option('--limit <n>', 'how many entries (default: 100)', wholeNumber(1, 1000))
    .option('--before <id>', 'only entries older than this one', wholeNumber(1, Number.MAX_SAFE_INTEGER))
    .action(async (flags: ServerFlags & { limit?: number; before?: number }) => {
      const query = { limit: flags.limit, before: flags.before };
      const page = await asAdmin(flags, (client) => client.call(api.audit.list, { query }));
      const rows = page.entries.map(({ id, at, actor, action, target, details }) => [
        String(id),
        shownTime(at),
        actor,
        action,
        target,
        Object.keys(details).length > 0 ? JSON.stringify(details) : '',
      ]);
      report(flags, page, () => printTable([['ID', 'TIME', 'WHO', 'ACTION', 'TARGET', 'DETAILS'], ...rows]));
    });
}
