import type { Command } from 'commander';
import { addDeliverFlags, deliverAgain, type DeliverFlags } from '../terminal/deliver-again.js';

export function define(command: Command): void {
  // It is made for a desktop's own shortcuts, where the right window already has the focus.
  addDeliverFlags(command, 0)
    .description('Swap the last insertion for the words as they were heard, or else copy them.')
    .action((flags: DeliverFlags) =>
      deliverAgain({ delay: 0, ...flags }, (client, options) => client.useRaw(options)),
    );
}
