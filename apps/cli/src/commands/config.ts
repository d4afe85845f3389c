import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { openSecretStore } from '@saywire/settings';
import { homeFolders } from '@saywire/system';
import { CommandError, EXIT, jsonLine, terminal } from '@saywire/terminal';
import { readBytes } from '@saywire/terminal/read-input';
import { Argument, type Command } from 'commander';
import { setKey, unsetKey } from '../settings/change.js';
import { loadSettings, openSettings } from '../settings/load-settings.js';
import { MASK, masked } from '../settings/secrets.js';
import { showSettings } from '../settings/show.js';

const PLACES = ['settings', 'secrets', 'credentials', 'data', 'models'] as const;
type Place = (typeof PLACES)[number];

export function define(command: Command): void {
  command.description(
    'Shows and changes settings. Flags come first, then the environment, then secrets.env, then settings.toml. ' +
      'A running server takes up a change at its next start.',
  );
  command
    .command('show', { isDefault: true })
    .description('show the settings in force and where each comes from, with secrets masked')
    .argument('[key]', 'one key or section, such as server.port')
    .option('--changed', 'leave out defaults')
    .option('--json', 'print one line of JSON')
    .action(showSettings);
  command
    .command('set')
    .description('change a setting, or store a secret from a prompt or standard input')
    .argument('<key>', "a key such as server.port, or a secret's variable such as GROQ_API_KEY")
    .argument('[value]', 'for a list, its items with commas between them')
    .action(setKey);
  command
    .command('unset')
    .description('put a setting back to its default, or remove a secret')
    .argument('<key>')
    .action(unsetKey);
  command
    .command('path')
    .description('print where settings.toml is, or another file or folder')
    .addArgument(new Argument('[what]').choices(PLACES).default('settings'))
    .option('--json', 'print all of them as one line of JSON')
    .action(printPath);
  command
    .command('export')
    .description("write settings.toml's values, without secrets and comments")
    .argument('[file]', 'a new file (default: standard output)')
    .action(exportSettings);
  command
    .command('import')
    .description('check a file and make it settings.toml, keeping a copy of the old one')
    .argument('<file>', 'a TOML file, or - for standard input')
    .action(importSettings);
}

async function printPath(place: Place, { json }: { json?: boolean }): Promise<void> {
  // Settings can move the models, but a broken file must not hide where it is.
  if (json || place === 'models') await loadSettings().catch(() => {});
  const { file, secrets } = openSettings();
  const { data, models } = homeFolders();
  const paths = {
    settings: file.path,
    secrets: secrets.path,
    credentials: openSecretStore().filePath,
    data,
    models,
  };
  terminal.print(json ? jsonLine(paths) : `${paths[place]}\n`);
}

async function exportSettings(file = '-'): Promise<void> {
  const text = await openSettings().file.export(masked);
  if (text.includes(MASK)) terminal.complain(`A secret among the settings is written as ${MASK}.`);
  if (file === '-') return terminal.print(text);
  await writeFile(file, text, { flag: 'wx' }).catch((cause: NodeJS.ErrnoException) => {
    const reason =
      cause.code === 'EEXIST' ? 'It exists already. Name a new file' : `It cannot be written (${cause.code})`;
    throw new CommandError(EXIT.file, `${file}: ${reason}.`, { cause });
  });
  terminal.tell(`Wrote ${file}. Secrets are not in it.`);
}

async function importSettings(given: string): Promise<void> {
  const { file } = openSettings();
  const name = given === '-' ? 'Standard input' : given;
  const bytes = await readBytes(name, given === '-' ? process.stdin : createReadStream(given));
  const backup = await file.import(name, bytes);
  terminal.tell(`Imported into ${file.path}.${backup ? ` The old settings are in ${backup}.` : ''}`);
  if (bytes.includes(MASK)) terminal.complain(`The export left a secret out. Replace ${MASK} in the file.`);
}
