import { createInterface } from 'node:readline/promises';
import { api, ROLES, type Role, type User } from '@saywire/protocol';
import { CommandError, EXIT, oneOf, printTable } from '@saywire/terminal';
import { Option, type Command } from 'commander';
import { duration } from '../account/durations.js';
import { asAdmin, type ServerFlags } from '../account/gateway.js';
import {
  accountName,
  addCommonFlags,
  hexId,
  report,
  reportLink,
  shownTime,
  subcommand,
} from '../account/output.js';

interface Flags extends ServerFlags {
  role?: Role;
  plan?: string;
  cloud?: boolean;
  name?: string;
  disable?: boolean;
  enable?: boolean;
  again?: boolean;
  expires?: number;
  yes?: boolean;
}

const notesOn = (user: User): string[] => [
  ...(user.disabled ? ['disabled'] : []),
  ...(user.cloudAllowed ? [] : ['no cloud']),
];
const describe = (user: User): string =>
  `${user.name} (${[user.role, `plan ${user.plan}`, ...notesOn(user)].join(', ')})`;

async function confirm(question: string): Promise<void> {
  const prompt = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await prompt.question(`${question} [y/N] `).finally(() => prompt.close());
  if (!/^y(es)?$/i.test(answer.trim())) throw new CommandError(EXIT.interrupted, 'Nothing was removed.');
}

export function define(users: Command): void {
  addCommonFlags(users.description('Manage the team. For admins.'));
  const named = (usage: string, description: string): Command =>
    subcommand(users, usage, description).argument('<name>', "the user's name", accountName);
  const withTerms = (command: Command): Command =>
    command
      .option('--role <role>', 'member or admin', oneOf(ROLES))
      .option('--plan <name>', 'see saywire plans', accountName);
  const withCloud = (command: Command): Command =>
    command
      .option('--cloud', 'allow cloud providers, if the plan does')
      .option('--no-cloud', 'keep their audio from cloud providers');

  subcommand(users, 'list', 'list the users').action(async (flags: Flags) => {
    const reply = await asAdmin(flags, (client) => client.call(api.users.list));
    const rows = reply.users.map((user) => [
      user.name,
      user.role,
      user.plan,
      user.createdAt.slice(0, 10),
      notesOn(user).join(', '),
    ]);
    report(flags, reply, () => printTable([['NAME', 'ROLE', 'PLAN', 'ADDED', ''], ...rows]));
  });

  withCloud(withTerms(named('add', 'add a user'))).action(async (name: string, flags: Flags) => {
    const body = { name, role: flags.role, plan: flags.plan, cloudAllowed: flags.cloud };
    const user = await asAdmin(flags, (client) => client.call(api.users.add, { body }));
    report(flags, user, `Added ${describe(user)}.`);
  });

  withCloud(withTerms(named('set', 'change a user')))
    .option('--name <name>', 'rename them', accountName)
    .addOption(new Option('--disable', 'shut them out, and keep their data').conflicts('enable'))
    .option('--enable', 'let them in again')
    .action(async (name: string, flags: Flags) => {
      const disabled = flags.enable ? false : flags.disable;
      const body = {
        name: flags.name,
        role: flags.role,
        plan: flags.plan,
        cloudAllowed: flags.cloud,
        disabled,
      };
      const user = await asAdmin(flags, (client) =>
        client.call(api.users.change, { params: { name }, body }),
      );
      report(flags, user, describe(user));
    });

  named('remove', 'remove a user with their keys and all their data')
    .option('-y, --yes', 'do not ask first')
    .action(async (name: string, flags: Flags) => {
      if (!flags.yes && process.stdin.isTTY) await confirm(`Remove ${name} and all their data?`);
      await asAdmin(flags, (client) => client.call(api.users.remove, { params: { name } }));
      report(flags, { removed: name }, `Removed ${name}.`);
    });

  withTerms(named('invite', 'print a one-time link that signs a user in, adding them if new'))
    .option('--expires <time>', 'how long the link stays open (default: 7d)', duration)
    .option('--again', 'allow a link into an account that is in use')
    .action((name: string, flags: Flags) =>
      asAdmin(flags, async (client) => {
        const body = {
          name,
          role: flags.role,
          plan: flags.plan,
          again: flags.again,
          expiresInSeconds: flags.expires,
        };
        reportLink(flags, client, await client.call(api.invitations.create, { body }));
      }),
    );

  subcommand(users, 'invitations', 'list the links that have not been used').action(async (flags: Flags) => {
    const reply = await asAdmin(flags, (client) => client.call(api.invitations.list));
    const rows = reply.invitations.map(({ id, user, expiresAt }) => [id, user, shownTime(expiresAt)]);
    report(flags, reply, () => printTable([['ID', 'USER', 'EXPIRES'], ...rows]));
  });

  subcommand(users, 'uninvite', 'withdraw a link')
    .argument('<id>', 'from saywire users invitations', hexId)
    .action(async (id: string, flags: Flags) => {
      await asAdmin(flags, (client) => client.call(api.invitations.withdraw, { params: { id } }));
      report(flags, { withdrawn: id }, 'The link no longer works.');
    });
}
