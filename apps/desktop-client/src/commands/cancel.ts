import type { Command } from 'commander';
import { connectControl } from '../control/connect.js';

export function define(command: Command): void {
  command
    .description('Drop the current take, in any phase, as Esc does.')
    .action(async () => void (await connectControl().cancel()));
}
