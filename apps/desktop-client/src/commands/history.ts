import {
  CommandError,
  EXIT,
  jsonLine,
  nonEmpty,
  printableLine,
  printTable,
  terminal,
  toRows,
  wholeNumber,
} from '@saywire/terminal';
import type { Command } from 'commander';
import { addDeliverFlags, deliverAgain, type DeliverFlags } from '../terminal/deliver-again.js';
import { defineKeptCommands } from '../terminal/kept-commands.js';
import { localTime } from '../terminal/local-time.js';
import { findEntry, openRecords } from '../terminal/open-records.js';
import { saveFile } from '../terminal/save-file.js';

const ID_HELP = 'from the list, or "last"';
/** What the ID, the time and the app take of a row. */
const OTHER_COLUMNS = 54;
const APP_COLUMNS = 12;

interface ListFlags {
  limit: number;
  offset?: number;
  json?: boolean;
}

const addListFlags = (command: Command): Command =>
  command
    .option('-n, --limit <n>', 'how many', wholeNumber(1, 1000), 20)
    .option('--offset <n>', 'skip this many of the newest', wholeNumber(0, 1e9))
    .option('--json', 'print one line of JSON');

export function define(command: Command): void {
  command.description('Past takes, which are kept as text on this machine.');
  addListFlags(command.command('list', { isDefault: true }))
    .description('list the newest')
    .action((flags: ListFlags) => list(undefined, flags));
  addListFlags(command.command('search'))
    .description('list those that hold every word, in any case')
    .argument('<words...>')
    .action((words: string[], flags: ListFlags) => list(words.join(' '), flags));
  command
    .command('show')
    .description("print a take's text")
    .argument('<id>', ID_HELP)
    .option('--raw', 'as it was heard, before polish')
    .option('--json', 'print all of it as one line of JSON')
    .action(async (id: string, { raw, json }: { raw?: boolean; json?: boolean }) => {
      const entry = await findEntry(await openRecords(), id);
      terminal.print(json ? jsonLine(entry) : `${raw ? entry.raw : entry.text}\n`);
    });
  addDeliverFlags(command.command('insert'))
    .description('insert a take again')
    .argument('<id>', ID_HELP)
    .option('--raw', 'as it was heard, before polish')
    .action((id: string, flags: DeliverFlags & { raw?: boolean }) =>
      deliverAgain(flags, async (client, options) =>
        client.reinsert((await findEntry(client, id)).id, { ...options, raw: flags.raw }),
      ),
    );
  command
    .command('delete')
    .description('delete takes')
    .argument('[ids...]', ID_HELP)
    .option('--all', 'the whole history. Kept takes stay')
    .action(remove);
  command
    .command('export')
    .description('write the history as CSV')
    .argument('[file]', 'default: standard output')
    .option('--search <words>', 'only the takes that hold these', nonEmpty)
    .option('--force', 'replace the file if it exists')
    .action(exportCsv);
  defineKeptCommands(command);
}

function clipped(text: string, columns: number): string {
  const [first = '', more] = toRows(printableLine(text.slice(0, columns * 8)), columns - 1);
  return more ? `${first}…` : first;
}

async function list(search: string | undefined, { limit, offset = 0, json }: ListFlags): Promise<void> {
  const records = await openRecords();
  const page = await records.history({ search, limit, offset });
  if (json) return terminal.print(jsonLine(page));
  const { columns } = process.stdout;
  const rows = page.entries.map(({ id, at, app = '-', text }) =>
    columns
      ? [id, localTime(at), clipped(app, APP_COLUMNS), clipped(text, Math.max(20, columns - OTHER_COLUMNS))]
      : [id, localTime(at), app, text],
  );
  if (rows.length > 0) printTable([['ID', 'TIME', 'APP', 'TEXT'], ...rows]);
  else terminal.tell(search || offset ? 'No take matches.' : 'The history is empty.');
  const next = offset + rows.length;
  if (next < page.total) terminal.tell(`${page.total - next} more: add --offset ${next}.`);
  const { length: kept } = await records.keptTakes();
  if (kept > 0) terminal.tell(`Takes that could not be delivered: ${kept}. See "saywire history kept".`);
}

async function remove(given: string[], { all = false }: { all?: boolean }): Promise<void> {
  if (all === given.length > 0)
    throw new CommandError(EXIT.usage, 'Give either the IDs to delete, or --all.');
  const records = await openRecords();
  if (all) return records.clearHistory().then(() => terminal.tell('The history is empty now.'));
  const ids = new Set<string>();
  for (const id of given) ids.add((await findEntry(records, id)).id);
  for (const id of ids) await records.deleteHistory(id);
  terminal.tell(`Deleted ${[...ids].join(', ')}.`);
}

async function exportCsv(
  file: string | undefined,
  flags: { search?: string; force?: boolean },
): Promise<void> {
  const csv = await (await openRecords()).exportHistory(flags.search);
  if (file && file !== '-') return terminal.print(`${await saveFile(file, csv, flags)}\n`);
  if (process.stdout.isTTY) return terminal.print((await csv.text()).replaceAll('\r\n', '\n'));
  process.stdout.write(Buffer.from(await csv.arrayBuffer()));
}
