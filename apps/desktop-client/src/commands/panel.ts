import { validate } from '@saywire/protocol';
import { CommandError, EXIT, terminal, watchInterruption } from '@saywire/terminal';
import type { Command } from 'commander';
import { runningClient } from '../control/connect.js';
import { takeOptionsSchema } from '../control/schemas.js';
import { runPanel } from '../panel/run-panel.js';

export function define(command: Command): void {
  command
    .description('Dictate in this terminal: talk with Space, then copy, insert, save or discard the text.')
    .option('--mode <mode>', 'the polish mode')
    .option('--pane <pane>', 'the terminal pane that "i" inserts into, such as tmux:%3')
    .action(async (flags: object) => {
      const options = validate(takeOptionsSchema, flags);
      if (!process.stdin.isTTY || !terminal.showsPartials) {
        throw new CommandError(
          EXIT.usage,
          'The panel needs a terminal. In a script, use "saywire dictate --stdout".',
        );
      }
      const interrupted = watchInterruption();
      const running = await runningClient();
      if (running) return runPanel(running, options, interrupted);

      const [{ startCore }, { awaitServer }] = await Promise.all([
        import('../core/start-core.js'),
        import('../server/find-server.js'),
      ]);
      const core = await startCore();
      try {
        await awaitServer((await core.client.settings()).values.server, interrupted);
        if (!interrupted.aborted) await runPanel(core.client, options, interrupted);
      } finally {
        await core.close();
      }
    });
}
