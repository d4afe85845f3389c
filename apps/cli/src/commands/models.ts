import { ModelLibrary } from '@saywire/hub';
import { list, nonEmpty, oneOf } from '@saywire/terminal';
import type { Command } from 'commander';
import { add, pull, remove, type ChangeFlags, type Machine } from '../models/change-models.js';
import { languageCode } from '../models/flags.js';
import { listModels, type ListFlags } from '../models/list-models.js';
import { loadSettings } from '../settings/load-settings.js';
import { DEVICES } from '../settings/schema.js';

/** The models, and the device that the settings choose for them. */
async function machine(command: Command): Promise<Machine> {
  const { catalogue, device } = command.opts<{ catalogue?: string; device?: string }>();
  const { engine } = (await loadSettings({ catalogueFile: catalogue, device })).values;
  return { library: new ModelLibrary(engine), device: engine.device };
}

export function define(command: Command): void {
  command.description('Manages the models on this machine. A running server sees the changes at once.');
  const subcommand = (usage: string, description: string): Command =>
    command
      .command(usage, { isDefault: usage === 'list' })
      .description(description)
      .option('--json', 'print JSON')
      .option(
        '--catalogue <file>',
        'use this catalogue (default: SAYWIRE_CATALOGUE, else the built-in one)',
        nonEmpty,
      );
  const downloading = (usage: string, description: string): Command =>
    subcommand(usage, description)
      .option('-q, --quiet', 'show no progress')
      .option('--wait', 'wait for another process that is downloading the same model')
      .option(
        '--device <device>',
        'what to build Parakeet for: auto, cpu or cuda (default: as for serve)',
        oneOf(DEVICES),
      );

  subcommand('list', 'show each model, and the one that suits this machine')
    .option('--installed', 'only those on this machine')
    .option('-l, --language <code>', 'only those that know this language', languageCode)
    .action(async (flags: ListFlags, self: Command) => listModels((await machine(self)).library, flags));
  downloading('pull <names...>', 'download models, or check and repair installed ones').action(
    async (names: string[], flags: ChangeFlags, self: Command) => pull(await machine(self), names, flags),
  );
  downloading('add <name> <source>', 'give a name to your own model folder, or to a Whisper model on the hub')
    .option('--languages <a,b>', 'the languages that it knows', (text, earlier?: string[]) =>
      list(text, earlier).map(languageCode),
    )
    .option('--licence <name>', 'its licence, to show in lists', nonEmpty)
    .action(async (name: string, source: string, flags: ChangeFlags, self: Command) =>
      add(await machine(self), name, source, flags),
    );
  subcommand(
    'remove <names...>',
    'delete downloaded models and forget added names; your own folders stay',
  ).action(async (names: string[], flags: ChangeFlags, self: Command) =>
    remove((await machine(self)).library, names, flags),
  );
}
