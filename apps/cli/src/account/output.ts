import type { SaywireClient } from '@saywire/client';
import { accountNameSchema, withoutLastSlash, type CreatedLink } from '@saywire/protocol';
import { isLoopbackHost } from '@saywire/system';
import { jsonLine, terminal } from '@saywire/terminal';
import { InvalidArgumentError, type Command } from 'commander';
import { addServerFlags, type ServerFlags } from './gateway.js';

export const addCommonFlags = (command: Command): Command =>
  addServerFlags(command).option('--json', 'print the result as one line of JSON');

/** With the common flags, which may also come before it if the parent has them. */
export function subcommand(parent: Command, usage: string, description: string): Command {
  const command = parent.command(usage, { isDefault: usage === 'list' }).description(description);
  command.hook('preAction', () => {
    for (const [name, value] of Object.entries(parent.opts())) command.setOptionValue(name, value);
  });
  return addCommonFlags(command);
}

export function report(flags: ServerFlags, result: unknown, forPeople: string | (() => void)): void {
  if (flags.json) terminal.print(jsonLine(result));
  else if (typeof forPeople === 'string') terminal.print(`${forPeople}\n`);
  else forPeople();
}

export function reportLink(flags: ServerFlags, client: SaywireClient, link: CreatedLink): void {
  const { id, user, expiresAt, publicUrl = client.url, fragment } = link;
  const url = `${withoutLastSlash(publicUrl)}/${fragment}`;
  report(flags, { url, id, user, expiresAt }, () => {
    terminal.print(`${url}\n`);
    terminal.tell(
      `It signs ${user} in once, until ${shownTime(expiresAt)}: in a browser, or with saywire login 'LINK'.`,
    );
    if (isLoopbackHost(new URL(url).hostname)) {
      terminal.tell('It opens only on this machine. For others, serve with --host, or set server.publicUrl.');
    }
  });
}

export const shownTime = (iso: string | null): string =>
  iso ? `${iso.slice(0, 16).replace('T', ' ')} UTC` : 'never';

/** Checked before it goes into a path, where `..` would name another route. */
export function accountName(text: string): string {
  const { data, error } = accountNameSchema.safeParse(text);
  if (error) throw new InvalidArgumentError(`Check it: ${error.issues[0]!.message}`);
  return data;
}

export function hexId(text: string): string {
  if (/^[\da-f]{1,64}$/i.test(text.trim())) return text.trim().toLowerCase();
  throw new InvalidArgumentError('Give the ID from the first column of the list.');
}
