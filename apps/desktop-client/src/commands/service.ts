import { terminal } from '@saywire/terminal';
import type { Command } from 'commander';
import { installService, ownUnit, uninstallService } from '../service/install-service.js';

export function define(command: Command): void {
  command.description('Run "saywire dictate" at each login, as a systemd user unit.');
  command
    .command('install')
    .description('write the unit, enable it and start it')
    .option('--no-start', 'leave the start to the next login')
    .action(async (flags: { start: boolean }) => {
      terminal.print(`${await installService(flags)}\n`);
      terminal.tell('It starts with your desktop session. Install it again after you move Saywire or Node.');
    });
  command
    .command('uninstall')
    .description('stop it, and remove the unit')
    .action(async () => {
      const path = await uninstallService();
      terminal.tell(path ? `Removed ${path}.` : 'The unit is not installed.');
    });
  command
    .command('print')
    .description('print the unit, and change nothing')
    .action(() => terminal.print(ownUnit()));
}
