import { clockTime } from '@saywire/protocol';
import { jsonLine, printTable, terminal } from '@saywire/terminal';
import type { Command } from 'commander';
import { addDeliverFlags, deliverAgain, type DeliverFlags } from './deliver-again.js';
import { localTime } from './local-time.js';
import { findKeptId, openRecords } from './open-records.js';
import { saveFile } from './save-file.js';

const ID_HELP = 'from "saywire history kept", or "last"';

export function defineKeptCommands(history: Command): void {
  history
    .command('kept')
    .description('list the takes that could not be delivered')
    .option('--json', 'print one line of JSON')
    .action(async ({ json }: { json?: boolean }) => {
      const takes = await (await openRecords()).keptTakes();
      if (json) return terminal.print(jsonLine({ takes }));
      if (takes.length === 0) return terminal.tell('There are no kept takes.');
      const rows = takes.map(({ id, at, durationMs, reason }) => [
        id,
        localTime(at),
        clockTime(durationMs / 1000),
        reason,
      ]);
      printTable([['ID', 'TIME', 'LENGTH', 'REASON'], ...rows]);
      terminal.tell('"saywire history" has retry, save and discard for these.');
    });
  addDeliverFlags(history.command('retry'))
    .description('transcribe a kept take again, and insert its text')
    .argument('<id>', ID_HELP)
    .action((id: string, flags: DeliverFlags) =>
      deliverAgain(flags, async (client, options) => client.retryKept(await findKeptId(client, id), options)),
    );
  history
    .command('save')
    .description("write a kept take's audio to a WAV file")
    .argument('<id>', ID_HELP)
    .argument('[file]', 'default: take-ID.wav')
    .option('--force', 'replace the file if it exists')
    .action(async (given: string, file: string | undefined, flags: { force?: boolean }) => {
      const records = await openRecords();
      const id = await findKeptId(records, given);
      terminal.print(`${await saveFile(file ?? `take-${id}.wav`, await records.keptAudio(id), flags)}\n`);
    });
  history
    .command('discard')
    .description('delete a kept take')
    .argument('<id>', ID_HELP)
    .action(async (given: string) => {
      const records = await openRecords();
      const id = await findKeptId(records, given);
      await records.discardKept(id);
      terminal.tell(`Discarded ${id}.`);
    });
}
