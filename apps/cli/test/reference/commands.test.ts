import { Command } from 'commander';
import { test } from 'vitest';
import { COMMANDS } from '../../src/program.js';
import { code, expectPageToEndWith, table } from './page.js';

/** Help is plain text, in which these would be taken for markup. */
const plain = (text) => text.replace(/[<*[]/g, '\\$&');
const sentence = (text) => plain(text[0].toUpperCase() + text.slice(1)).replace(/([^.])$/, '$1.');

function inputsOf(command) {
  const help = command.createHelp();
  return [
    ...command.registeredArguments.map((each) => [
      each.name(),
      help.argumentDescription(each),
      `<${each.name()}>`,
    ]),
    ...command.options
      .filter((each) => !each.hidden)
      .map((each) => [each.flags, help.optionDescription(each), each.long]),
  ].filter(([, meaning]) => meaning);
}

/** Each flag is explained once, under the first command that has it. */
function sectionOf(command, explained, parents = []) {
  const names = [...parents, command.name()];
  const usage = command
    .usage()
    .replace(/\[(options|command)\]/g, '')
    .trim();
  const rows = [];
  const shared = {};
  for (const [term, meaning, name] of inputsOf(command)) {
    const owner = name.startsWith('--') && explained.get(`${term} ${meaning}`);
    if (owner) (shared[owner] ??= []).push(code(name));
    else rows.push([code(term), plain(meaning)]);
    if (!owner) explained.set(`${term} ${meaning}`, names.join(' '));
  }
  const inherited = parents.length > 0 ? inputsOf(command.parent).map(([, , name]) => code(name)) : [];
  const also = Object.entries(shared)
    .map(([owner, flags]) => [owner, flags.filter((flag) => !inherited.includes(flag))])
    .filter(([, flags]) => flags.length > 0)
    .map(([owner, flags]) => `${flags.join(', ')}, as for [${owner}](#${owner.replaceAll(' ', '-')})`);
  return [
    `${parents.length > 0 ? '####' : '###'} ${names.join(' ')}\n`,
    `${usage && `${code(`saywire ${names.join(' ')} ${usage}`)}. `}${sentence(command.description() || command.summary())}\n`,
    ...(rows.length > 0 ? [table(['Argument or flag', 'Meaning'], rows)] : []),
    ...(also.length > 0 ? [`It takes ${also.join('; and ')}.\n`] : []),
    ...command.commands.flatMap((child) => sectionOf(child, explained, names)),
  ];
}

test('the manual lists every command and flag', async () => {
  const root = new Command('saywire').enablePositionalOptions();
  for (const { name, summary, load } of COMMANDS) (await load()).define(root.command(name).summary(summary));
  const overview = COMMANDS.map(({ name, summary }) => [`[${code(name)}](#${name})`, summary]);
  const explained = new Map();
  await expectPageToEndWith('commands.md', [
    table(['Command', 'What it does'], overview),
    ...root.commands.flatMap((command) => sectionOf(command, explained)),
  ]);
});
