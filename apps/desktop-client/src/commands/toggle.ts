import type { Command } from 'commander';
import { connectControl } from '../control/connect.js';
import type { TakeOptions } from '../control/schemas.js';
import { addTakeFlags } from '../terminal/take-flags.js';

export function define(command: Command): void {
  addTakeFlags(command)
    .description('Begin a take in the running desktop client, end it, or confirm its text.')
    .action(async (flags: TakeOptions) => void (await connectControl().toggle(flags)));
}
