import { emitKeypressEvents, type Key } from 'node:readline';
import { abortOnAny, CommandError, EXIT } from '@saywire/terminal';
import type { ControlClient } from '../control/control-client.js';
import type { TakeOptions } from '../control/schemas.js';
import { Panel } from './panel.js';
import { drawPanel } from './view.js';

/** A screen of its own, no cursor, and pasted text marked as such, so that it is not taken for keys. */
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?2004h';
const LEAVE = '\x1b[?2004l\x1b[?25h\x1b[?1049l';

/** Has the terminal until the user quits. */
export async function runPanel(
  client: ControlClient,
  options: Pick<TakeOptions, 'mode' | 'pane'>,
  interrupted: AbortSignal,
): Promise<void> {
  const { stdin, stdout } = process;
  const quit = abortOnAny(interrupted);
  const events = await client.events(quit.signal);
  const draw = (): void => {
    const size = { columns: stdout.columns || 80, rows: stdout.rows || 24 };
    const rows = drawPanel(panel.view, size, !process.env.NO_COLOR);
    stdout.write(`\x1b[H${rows.join('\x1b[K\r\n')}\x1b[J`);
  };
  const panel = new Panel(client, options, draw);

  let isPasting = false;
  const onKey = (_text: string, { name = '', ctrl, meta }: Key = {}): void => {
    if (name.startsWith('paste-')) isPasting = name === 'paste-start';
    else if (ctrl && (name === 'c' || name === 'd')) quit.abort();
    else if (isPasting || ctrl || (meta && name !== 'escape')) return;
    else if (name === 'q') quit.abort();
    else panel.press(name);
  };
  const leave = (): void => void stdout.write(LEAVE);
  const hangUp = (): void => quit.abort();

  emitKeypressEvents(stdin);
  stdin.setRawMode(true).on('keypress', onKey).on('error', hangUp).resume();
  stdout.on('resize', draw).write(ENTER);
  process.on('exit', leave).on('SIGHUP', hangUp);
  try {
    const { problems } = await client.status();
    panel.show({ note: problems.find(({ recovery }) => recovery !== 'check-hotkey')?.message ?? '' });
    for await (const event of events) panel.accept(event);
    if (!quit.signal.aborted) throw new CommandError(EXIT.server, 'The desktop client has stopped.');
  } finally {
    await panel.close();
    process.off('exit', leave);
    stdout.off('resize', draw);
    leave();
    stdin.off('keypress', onKey).setRawMode(false).pause();
  }
}
