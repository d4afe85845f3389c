import { terminal } from '@saywire/terminal';
import { Argument, Option, type Command } from 'commander';
import { connectControl } from '../control/connect.js';
import {
  describeListening,
  handsFreeModeSchema,
  type ListenOptions,
} from '../voice-control/hands-free/schemas.js';

export function define(command: Command): void {
  command
    .description(
      'Dictate hands-free in the running desktop client. Between pauses, say "scratch that", "press enter", ' +
        '"send it", "send this to NAME" or "stop listening".',
    )
    .addArgument(new Argument('[state]').choices(['on', 'off', 'toggle']).default('on'))
    .addOption(
      new Option('--mode <mode>', 'insert each line, or collect them until "send it"').choices(
        handsFreeModeSchema.options,
      ),
    )
    .action(async (state: string, { mode }: ListenOptions) => {
      const on = state === 'toggle' ? undefined : state === 'on';
      terminal.tell(`${describeListening((await connectControl().listen({ on, mode })).handsFree)}.`);
    });
}
