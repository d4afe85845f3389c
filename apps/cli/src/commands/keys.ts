import type { SaywireClient } from '@saywire/client';
import { api, SCOPES, type Scope } from '@saywire/protocol';
import { list, nonEmpty, oneOf, printTable, terminal } from '@saywire/terminal';
import type { Command } from 'commander';
import { duration } from '../account/durations.js';
import { asAdmin, withGateway, type ServerFlags } from '../account/gateway.js';
import { accountName, addCommonFlags, hexId, report, shownTime, subcommand } from '../account/output.js';

interface Flags extends ServerFlags {
  user?: string;
  name?: string;
  scopes?: Scope[];
  expires?: number;
}

const scopeList = (text: string, earlier: Scope[] = []): Scope[] => [
  ...earlier,
  ...list(nonEmpty(text)).map(oneOf(SCOPES)),
];

/** An admin reaches everyone's keys, and a member their own. */
async function needsTeamKeys(client: SaywireClient, user?: string): Promise<boolean> {
  const me = await client.call(api.me.get);
  const isOwn = !user || user.toLowerCase() === me.user.name.toLowerCase();
  return !isOwn || me.scopes.includes('admin');
}

export function define(keys: Command): void {
  addCommonFlags(keys.description("Manage API keys: your own, or as an admin anyone's."));

  subcommand(keys, 'list', 'list keys and sign-ins')
    .option('--user <name>', "only this user's", accountName)
    .action(async (flags: Flags) => {
      const { user } = flags;
      const reply = await asAdmin(flags, async (client) =>
        (await needsTeamKeys(client, user))
          ? client.call(api.teamKeys.list, { query: { user } })
          : client.call(api.keys.list),
      );
      const rows = reply.keys.map((key) => [
        key.id,
        key.user,
        key.name,
        key.kind,
        `${key.hint}…`,
        key.scopes.join(','),
        shownTime(key.expiresAt),
        shownTime(key.lastUsedAt),
      ]);
      report(flags, reply, () =>
        printTable([['ID', 'USER', 'NAME', 'KIND', 'KEY', 'SCOPES', 'EXPIRES', 'LAST USED'], ...rows]),
      );
    });

  subcommand(keys, 'create', 'make a key, and print it this once')
    .option('--user <name>', 'whose it is (default: yours)', accountName)
    .option('--name <text>', 'what it is for', nonEmpty)
    .option('--scopes <a,b>', `from ${SCOPES.join(', ')} (default: all that the user may have)`, scopeList)
    .option('--expires <time>', 'how long it lasts, such as 90d (default: until it is revoked)', duration)
    .action(async (flags: Flags) => {
      const { user, name, scopes, expires: expiresInSeconds } = flags;
      async function create(client: SaywireClient): Promise<void> {
        const body = { name, scopes, expiresInSeconds };
        const created =
          user && (await needsTeamKeys(client, user))
            ? await client.call(api.teamKeys.create, { body: { ...body, user } })
            : await client.call(api.keys.create, { body });
        report(flags, created, () => {
          terminal.print(`${created.key}\n`);
          terminal.tell(
            `This key of ${created.user} is not shown again. To end it: saywire keys revoke ${created.id}`,
          );
        });
      }
      await withGateway(flags, create, { asOwner: user !== undefined });
    });

  subcommand(keys, 'revoke', 'revoke a key or sign-in, and end its streams')
    .argument('<id>', 'from saywire keys list', hexId)
    .action(async (id: string, flags: Flags) => {
      await asAdmin(flags, async (client) =>
        client.call((await needsTeamKeys(client)) ? api.teamKeys.revoke : api.keys.revoke, {
          params: { id },
        }),
      );
      report(flags, { revoked: id }, `Revoked ${id}.`);
    });
}
