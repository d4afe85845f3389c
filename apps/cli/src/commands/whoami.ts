import { api } from '@saywire/protocol';
import { printTable } from '@saywire/terminal';
import type { Command } from 'commander';
import { withGateway, type ServerFlags } from '../account/gateway.js';
import { addCommonFlags, report, shownTime } from '../account/output.js';

export function define(command: Command): void {
  addCommonFlags(command.description('Show who you are signed in as, and where.')).action(
    async (flags: ServerFlags) => {
      const me = await withGateway(
        flags,
        async (client) => ({
          server: client.url,
          ...(await client.call(api.me.get)),
        }),
        { mustExist: true },
      );
      const { server, user, scopes, key } = me;
      report(flags, me, () =>
        printTable([
          ['User', user.name],
          ['Server', server],
          ['Role', user.role],
          ['Plan', user.plan],
          ['Scopes', scopes.join(', ')],
          ['Key', key ? `${key.hint}… (${key.name}; expires: ${shownTime(key.expiresAt)})` : 'none needed'],
        ]),
      );
    },
  );
}
