import { statSync } from 'node:fs';
import { CommandError, EXIT, jsonLine, terminal } from '@saywire/terminal';
import type { Command } from 'commander';

export function define(command: Command): void {
  command
    .description(
      'Load a backup into this installation: into PostgreSQL if SAYWIRE_DATABASE_URL is set. The server may be running.',
    )
    .argument('<file>', 'a file that `saywire backup` wrote')
    .option('--replace', 'replace all that the installation holds now')
    .option('--json', 'print what was restored as JSON')
    .action(restoreFile);
}

async function restoreFile(file: string, flags: { replace?: boolean; json?: boolean }): Promise<void> {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile())
    throw new CommandError(EXIT.usage, `There is no file ${file}. Name one that \`saywire backup\` wrote.`);
  const [{ restore }, { contents, databaseName, thisInstallation }] = await Promise.all([
    import('@saywire/gateway/backup'),
    import('../backup/installation.js'),
  ]);
  const summary = await restore(await thisInstallation(), file, flags);
  terminal.print(
    flags.json
      ? jsonLine({ file, ...summary })
      : `Restored ${contents(summary)} into ${databaseName(summary)}, as of ${summary.createdAt}\n`,
  );
}
