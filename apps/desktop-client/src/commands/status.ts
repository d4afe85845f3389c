import { jsonLine, terminal, watchInterruption } from '@saywire/terminal';
import type { Command } from 'commander';
import { connectControl } from '../control/connect.js';
import { describeStatus } from '../terminal/describe-status.js';

export function define(command: Command): void {
  command
    .description('Show what the running desktop client is doing. The first line is its state alone.')
    .option('--json', 'print the status as JSON')
    .option('--follow', 'print every event as a line of JSON, until the client stops')
    .action(async ({ json, follow }: { json?: boolean; follow?: boolean }) => {
      const control = connectControl();
      if (!follow) {
        const status = await control.status();
        return terminal.print(json ? jsonLine(status) : `${describeStatus(status)}\n`);
      }
      for await (const event of await control.events(watchInterruption())) {
        terminal.print(jsonLine(event));
        if (terminal.outputClosed.aborted) return;
      }
    });
}
