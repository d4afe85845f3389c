import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import type { Dictionary } from '@saywire/client';
import { DICTIONARY_LIMITS, SaywireError, type DictionaryEntry } from '@saywire/protocol';
import { CommandError, EXIT, nonEmpty, printTable, terminal } from '@saywire/terminal';
import { readBytes } from '@saywire/terminal/read-input';
import { Option, type Command } from 'commander';
import { withGateway, type ServerFlags } from '../account/gateway.js';
import { addCommonFlags, report, subcommand } from '../account/output.js';

interface DictionaryFlags extends ServerFlags {
  team?: boolean;
}

const SHOWN_CHARS = 60;
const TEAM_HELP = "the team's dictionary, which admins change, instead of your own";

const withDictionary = <Result>(
  flags: DictionaryFlags,
  work: (dictionary: Dictionary) => Promise<Result>,
): Promise<Result> =>
  withGateway(flags, (client) => work(client.dictionary(flags.team ? 'team' : 'personal')), {
    asOwner: flags.team,
  });

const counted = (count: number): string => `${count} ${count === 1 ? 'entry' : 'entries'}`;
const shortened = (text: string): string =>
  text.length > SHOWN_CHARS ? `${text.slice(0, SHOWN_CHARS - 1)}…` : text;

export function define(command: Command): void {
  command.description('Manages terms to favour, replacements and snippets.');
  addCommonFlags(command).option('--team', TEAM_HELP);
  const sub = (name: string, description: string): Command =>
    subcommand(command, name, description).option('--team', TEAM_HELP);

  sub('list', 'Lists the entries, best ranked first.').action(list);
  sub('add', 'Adds entries, or changes those with the same text.')
    .argument('<text...>', 'terms, or the phrase to replace. Quote one that has several words')
    .option('--note <text>', 'what it means, for people and for polish')
    .option('--replace-with <text>', 'write this where the phrase is said', nonEmpty)
    .addOption(
      new Option('--snippet <text>', 'the same for longer text, which polish must leave as it is').conflicts(
        'replaceWith',
      ),
    )
    .action(add);
  sub('remove', 'Removes entries.')
    .argument('[text...]', 'their text')
    .option('--all', 'remove every entry')
    .action(async (texts: string[], flags: DictionaryFlags & { all?: boolean }) => {
      if (!flags.all === (texts.length === 0))
        throw new CommandError(EXIT.usage, 'Name the entries to remove, or give --all alone.');
      if (!flags.all) return forEachNamed(texts, flags, 'Removed', (dictionary, id) => dictionary.remove(id));
      await withDictionary(flags, (dictionary) => dictionary.clear());
      report(flags, { entries: [] }, 'Removed every entry.');
    });
  for (const enabled of [true, false]) {
    sub(enabled ? 'enable' : 'disable', `Switches entries ${enabled ? 'on' : 'off, and keeps them'}.`)
      .argument('<text...>', 'their text')
      .action((texts: string[], flags: DictionaryFlags) =>
        forEachNamed(texts, flags, enabled ? 'Enabled' : 'Disabled', (dictionary, id) =>
          dictionary.change(id, { enabled }),
        ),
      );
  }
  sub('import', 'Adds the entries of a text or CSV file.')
    .argument('<file>', 'the file, or - for standard input')
    .option('--columns <a,b>', 'the columns of a file with no header, such as text,note', nonEmpty)
    .option('--encoding <name>', 'for a file that is not Unicode, such as windows-1252', nonEmpty)
    .action(importFile);
  sub('export', 'Writes the entries as CSV.')
    .argument('[file]', 'where to (default: standard output)')
    .action(exportFile);
}

async function list(flags: DictionaryFlags): Promise<void> {
  const entries = await withDictionary(flags, (dictionary) => dictionary.list());
  const rows = entries.map(({ text, kind, enabled, replacement, note }) => [
    text,
    kind,
    enabled ? 'on' : 'off',
    shortened(replacement),
    note,
  ]);
  report(flags, { entries }, () =>
    entries.length > 0
      ? printTable([['TEXT', 'KIND', 'STATE', 'WRITTEN AS', 'NOTE'], ...rows])
      : terminal.tell('The dictionary is empty. Add to it with "saywire dictionary add" or "import".'),
  );
}

async function add(
  texts: string[],
  flags: DictionaryFlags & { note?: string; replaceWith?: string; snippet?: string },
): Promise<void> {
  const { note, replaceWith, snippet } = flags;
  const replacement = snippet ?? replaceWith;
  if (replacement && texts.length > 1)
    throw new CommandError(
      EXIT.usage,
      'Give one phrase to replace, in quotation marks if it has several words.',
    );
  const kind = snippet === undefined ? undefined : 'snippet';
  const entries: DictionaryEntry[] = [];
  await withDictionary(flags, async (dictionary) => {
    for (const text of texts)
      entries.push(await dictionary.add({ text, kind, replacement, note, enabled: true }));
  });
  report(flags, { entries }, `Saved ${counted(entries.length)}.`);
}

async function forEachNamed(
  texts: string[],
  flags: DictionaryFlags,
  done: string,
  work: (dictionary: Dictionary, id: string) => Promise<unknown>,
): Promise<void> {
  const fold = (text: string): string => text.trim().normalize('NFC').toLowerCase();
  await withDictionary(flags, async (dictionary) => {
    const byText = new Map((await dictionary.list()).map(({ id, text }) => [fold(text), id]));
    const missing = texts.find((text) => !byText.has(fold(text)));
    if (missing !== undefined) {
      throw new CommandError(
        EXIT.usage,
        `The dictionary has no "${missing}", so nothing was changed. See "saywire dictionary list".`,
      );
    }
    const ids = [...new Set(texts.map((text) => byText.get(fold(text))!))];
    for (const id of ids) await work(dictionary, id);
    report(flags, { ids }, `${done} ${counted(ids.length)}.`);
  });
}

async function importFile(
  file: string,
  flags: DictionaryFlags & { columns?: string; encoding?: string },
): Promise<void> {
  const { columns, encoding } = flags;
  const bytes = await readBytes(
    file,
    file === '-' ? process.stdin : createReadStream(file),
    DICTIONARY_LIMITS.fileBytes,
  );
  const result = await withDictionary(flags, (dictionary) =>
    dictionary.import(new Blob([new Uint8Array(bytes)]), { columns, encoding }).catch((cause: unknown) => {
      const isFileFault = cause instanceof SaywireError && [400, 413].includes(cause.status);
      throw isFileFault ? new CommandError(EXIT.file, `${file}: ${cause.message}`, { cause }) : cause;
    }),
  );
  const { added, updated, unchanged, headingLines } = result;
  const heading = headingLines.length > 0 ? ` Line ${headingLines.at(-1)} was read as the header.` : '';
  report(
    flags,
    result,
    `Added ${counted(added)}, changed ${updated} and left ${unchanged} as they were.${heading}`,
  );
}

async function exportFile(file: string | undefined, flags: DictionaryFlags): Promise<void> {
  const csv = await withDictionary(flags, (dictionary) => dictionary.export());
  if (!file || file === '-') return terminal.print(csv.replaceAll('\r\n', '\n'));
  await writeFile(file, csv).catch((cause: NodeJS.ErrnoException) => {
    throw new CommandError(EXIT.file, `${file} cannot be written (${cause.code}). Check the path.`, {
      cause,
    });
  });
  report(flags, { file }, `Wrote ${file}.`);
}
