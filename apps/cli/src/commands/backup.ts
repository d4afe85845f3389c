import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CommandError, EXIT, jsonLine, terminal } from '@saywire/terminal';
import type { Command } from 'commander';

export function define(command: Command): void {
  command
    .description("Save this installation's database and stored audio in one file. The server may be running.")
    .argument('[file]', 'the file to write, or a folder for it (default: saywire-DATE-TIME.tar here)')
    .option('--force', 'write over a file that is there')
    .option('--json', 'print what was saved as JSON')
    .action(backup);
}

async function backup(target = '.', flags: { force?: boolean; json?: boolean }): Promise<void> {
  const stamp = new Date().toISOString().slice(0, 19).replaceAll(':', '').replace('T', '-');
  const isFolder = /[\\/]$/.test(target) || statSync(target, { throwIfNoEntry: false })?.isDirectory();
  const file = isFolder ? join(target, `saywire-${stamp}.tar`) : target;
  if (file === '-' || (existsSync(file) && !statSync(file).isFile()))
    throw new CommandError(EXIT.usage, 'A backup goes to an ordinary file. Name one, or a folder.');
  if (!existsSync(dirname(file)))
    throw new CommandError(EXIT.usage, `There is no folder ${dirname(file)}. Make it, or name another.`);
  if (existsSync(file) && !flags.force)
    throw new CommandError(EXIT.usage, `${file} is already there. Name another file, or add --force.`);

  const [{ backUp }, { contents, databaseName, thisInstallation }] = await Promise.all([
    import('@saywire/gateway/backup'),
    import('../backup/installation.js'),
  ]);
  const summary = await backUp(await thisInstallation(), file);
  terminal.print(
    flags.json
      ? jsonLine({ file, ...summary })
      : `Saved ${contents(summary)} from ${databaseName(summary)} in ${file}\n`,
  );
}
