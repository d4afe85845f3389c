import type { Command } from 'commander';
import { connectControl } from '../control/connect.js';

export function define(command: Command): void {
  command
    .description('End the take that is being recorded, and insert its text. Bind it to the release of a key.')
    .action(async () => void (await connectControl().stop()));
}
