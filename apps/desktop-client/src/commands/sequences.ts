import { setTimeout as sleep } from 'node:timers/promises';
import { SaywireError } from '@saywire/protocol';
import { homeFolders } from '@saywire/system';
import {
  jsonLine,
  printableLine,
  printTable,
  terminal,
  watchInterruption,
  wholeNumber,
} from '@saywire/terminal';
import type { Command } from 'commander';
import { connectControl, runningClient } from '../control/connect.js';
import { TIME_TO_FOCUS_SECONDS } from '../terminal/deliver-again.js';
import { followActivity, recordInTerminal, reviewInTerminal } from '../terminal/sequences.js';
import { blameTheName, withOwnDesktop } from '../terminal/voice-control.js';
import { dryRun } from '../voice-control/sequences/dry-run.js';
import { numbered, type DryRun } from '../voice-control/sequences/schemas.js';
import { readSequence, SequenceFiles } from '../voice-control/sequences/sequence-files.js';

const files = (): SequenceFiles => new SequenceFiles(homeFolders().settings);

/** Hands the words of a name to `act` as one. */
const byName =
  <Flags>(act: (name: string, flags: Flags) => Promise<void>) =>
  (words: string[], flags: Flags): Promise<void> =>
    act(words.join(' '), flags).catch(blameTheName);

export function define(command: Command): void {
  command.description(
    'Record and play action sequences: clicks, keys and text in your windows. Recording and playing need ' +
      '"saywire dictate" to be running, and sequences.enabled in desktop.toml.',
  );
  const add = (usage: string, description: string): Command =>
    command.command(usage).description(description);
  command
    .command('list', { isDefault: true })
    .description('list the sequences')
    .option('--json', 'print one line of JSON')
    .action(list);
  add('record <name...>', 'record keys and clicks until Esc, then review them')
    .option('--replace', 'overwrite a sequence of that name')
    .action(byName((name, { replace }: { replace?: boolean }) => recordInTerminal({ name, replace })));
  add('review', 'show the recording that waits, and ask whether to save it').action(() => reviewInTerminal());
  add('save [name...]', 'save the recording that you have reviewed, or check a file and save it under a name')
    .option('--file <path>', 'a sequence as JSON')
    .option('--replace', 'overwrite a sequence of that name')
    .action(byName(save));
  add('discard', 'drop the recording').action(async () => {
    await connectControl().discardRecording();
    terminal.tell('No recording is kept.');
  });
  add('play <name...>', 'play a sequence, until its end or Esc')
    .option(
      '--delay <seconds>',
      `time to choose a window (default: ${TIME_TO_FOCUS_SECONDS}, or 0 if it begins with a focus step)`,
      wholeNumber(0, 60),
    )
    .action(byName(play));
  add('dry-run <name...>', 'check a sequence and show its steps, without doing them')
    .option('--json', 'print one line of JSON')
    .action(byName(showDryRun));
  add('stop', 'stop playing, or end the recording').action(
    async () => void (await connectControl().stopSequence()),
  );
  add('delete <name...>', 'delete a sequence').action(
    byName(async (name) => {
      await files().delete(name);
      terminal.tell(`Deleted "${printableLine(name)}".`);
    }),
  );
}

async function list({ json }: { json?: boolean }): Promise<void> {
  const sequences = await files().list();
  if (json) return terminal.print(jsonLine({ sequences }));
  if (sequences.length === 0)
    return terminal.tell(`There are none in ${files().folder}. Try "saywire sequences record sign off".`);
  const rows = sequences.map(({ name, stepCount, description = '', problem }) =>
    problem ? [name, '-', problem] : [name, String(stepCount), description],
  );
  printTable([['NAME', 'STEPS', 'ABOUT'], ...rows]);
}

async function save(name: string, { file, replace }: { file?: string; replace?: boolean }): Promise<void> {
  if (!name !== !file)
    throw new SaywireError('bad_message', 'Give a name and --file, or neither to save the recording.');
  await (file ? files().save({ name, replace }, await readSequence(file)) : connectControl().saveRecording());
  terminal.tell(`Saved in ${files().folder}.`);
}

async function play(name: string, { delay }: { delay?: number }): Promise<void> {
  const client = connectControl();
  const { steps } = await files().read(name);
  const { values } = await client.settings();
  // Without a focus step, its keys would come to this terminal.
  delay ??= steps[0]!.action === 'focus' || !values.sequences.enabled ? 0 : TIME_TO_FOCUS_SECONDS;
  if (delay) terminal.tell(`Give the focus to the window within ${delay} s.`);
  await sleep(delay * 1000);
  // If the core cannot be reached, the wait for the sequence fails too, and says so.
  watchInterruption().addEventListener('abort', () => void client.stopSequence().catch(() => {}));
  const following = new AbortController();
  const shown = followActivity(await client.events(following.signal));
  await client.playSequence(name).finally(() => following.abort());
  await shown;
  terminal.tell('Done.');
}

async function dryRunHere(name: string): Promise<DryRun> {
  const sequence = await files().read(name);
  return withOwnDesktop((parts) => dryRun(sequence, parts));
}

/** Through the core if one runs, since its desktop is the one that the steps will meet. */
async function showDryRun(name: string, { json }: { json?: boolean }): Promise<void> {
  const result = (await (await runningClient())?.dryRunSequence(name)) ?? (await dryRunHere(name));
  if (json) return terminal.print(jsonLine(result));
  const lines = result.steps.map(({ text, problem }) =>
    problem ? `${text}\n   Would fail now: ${problem}` : text,
  );
  terminal.print(`${numbered(lines).join('\n')}\n`);
}
