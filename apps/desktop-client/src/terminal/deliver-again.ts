import { SaywireError, type ErrorCode } from '@saywire/protocol';
import { CommandError, EXIT, jsonLine, terminal, watchInterruption, wholeNumber } from '@saywire/terminal';
import { Option, type Command } from 'commander';
import { connectControl } from '../control/connect.js';
import type { ControlClient } from '../control/control-client.js';
import type { DeliverOptions } from '../control/schemas.js';

/** The terminal has the focus when a command is typed, and would run the text. */
export const TIME_TO_FOCUS_SECONDS = 3;

export interface DeliverFlags {
  copy?: boolean;
  pane?: string;
  delay?: number;
  json?: boolean;
}

export const addDeliverFlags = (command: Command, delaySeconds = TIME_TO_FOCUS_SECONDS): Command =>
  command
    .addOption(new Option('--copy', 'only put the text on the clipboard').conflicts('pane'))
    .option('--pane <pane>', 'send it to a terminal pane, such as tmux:%3')
    .option(
      '--delay <seconds>',
      `time to focus the window that you mean (default: ${delaySeconds})`,
      wholeNumber(0, 10),
    )
    .option('--json', 'print the result as one line of JSON');

/** Has the running core deliver an old take, and reports how that ended. */
export async function deliverAgain(
  { copy, pane, delay = copy || pane ? 0 : TIME_TO_FOCUS_SECONDS, json }: DeliverFlags,
  begin: (client: ControlClient, options: DeliverOptions) => Promise<unknown>,
): Promise<void> {
  const client = connectControl();
  const interrupted = watchInterruption();
  const events = await client.events(interrupted);
  await begin(client, { copy, pane, delayMs: delay * 1000 });
  if (delay > 0) terminal.tell(`Focus the window that should get the text. It is chosen in ${delay} s.`);

  let take: number | undefined;
  for await (const event of events) {
    if (event.type === 'started') take ??= event.take;
    if (event.take !== take) continue;
    if (event.type === 'paused' && event.preview)
      terminal.tell('Tap the dictation key to insert it, or Esc to drop it.');
    if (event.type === 'error') throw new SaywireError(event.code as ErrorCode, event.message);
    if (event.type === 'cancelled') throw new CommandError(EXIT.interrupted, 'It was cancelled.');
    if (event.type !== 'completed') continue;
    const { text, raw, mode, delivery, notes } = event;
    if (json) return terminal.print(jsonLine({ text, raw, mode, delivery, notes }));
    for (const note of delivery === 'none' ? [...notes, 'No words were heard.'] : notes) terminal.tell(note);
    return terminal.print(text && `${text}\n`);
  }
  if (!interrupted.aborted)
    throw new CommandError(EXIT.server, 'The desktop client stopped before the text was delivered.');
  // Or the text would still arrive, in the shell that has just come back.
  if ((await client.status()).take === take) await client.cancel();
  throw new CommandError(EXIT.interrupted, 'It was cancelled.');
}
