import { Command } from 'commander';
import { expect, it } from 'vitest';
import { refuseUnknownSubcommands } from './subcommands.js';

/** The name of the subcommand that ran. */
function run(line: string): string | undefined {
  let ran: string | undefined;
  const root = new Command().exitOverride().configureOutput({ writeErr: () => {} });
  const group = root.command('config');
  const show = group.command('show', { isDefault: true }).argument('[key]').option('--limit <n>');
  const set = group.command('set').alias('add').arguments('<key> <value>');
  for (const command of [show, set]) command.action(() => void (ran = command.name()));
  refuseUnknownSubcommands(root);
  root.parse(line.split(' '), { from: 'user' });
  return ran;
}

it('names a mistyped subcommand, and the choices', () => {
  expect(() => run('config get server.port')).toThrow("unknown command 'get'. Choose from show, set.");
});

it.each([
  ['config', 'show'],
  ['config server.port', 'show'],
  ['config --limit 5', 'show'],
  ['config show server.port', 'show'],
  ['config add server.port 9000', 'set'],
])('runs "%s" as %s', (line, name) => {
  expect(run(line)).toBe(name);
});
