import { validate } from '@saywire/protocol';
import { jsonLine, printableLine, printTable, terminal, wholeNumber } from '@saywire/terminal';
import type { Command } from 'commander';
import { runningClient } from '../control/connect.js';
import type { ControlClient } from '../control/control-client.js';
import { TIME_TO_FOCUS_SECONDS } from '../terminal/deliver-again.js';
import { blameTheName, withOwnDesktop } from '../terminal/voice-control.js';
import { nameTargetSchema } from '../voice-control/targets/schemas.js';

type Targets = Pick<ControlClient, 'targets' | 'nameTarget' | 'forgetTarget'>;

/** Through the core if one runs, since its desktop and its tmux server are the ones that will get the text. */
async function withTargets<Result>(use: (targets: Targets) => Promise<Result>): Promise<Result> {
  const client = await runningClient();
  if (client) return use(client).catch(blameTheName);
  return withOwnDesktop(({ targets }) =>
    use({
      targets: () => targets.list(),
      nameTarget: (request) => targets.name(request),
      forgetTarget: (name) => targets.forget(name),
    }),
  ).catch(blameTheName);
}

export function define(command: Command): void {
  command.description('Windows and terminal panes that have a name, for "send this to NAME".');
  command
    .command('list', { isDefault: true })
    .description('list the names, and whether each is open')
    .option('--json', 'print one line of JSON')
    .action(list);
  command
    .command('name')
    .description('name the window that you give the focus next, or a pane')
    .argument('<name...>', 'words that you can say, such as editor')
    .option('--pane <pane>', 'a pane such as tmux:%3, wezterm:4 or kitty:2')
    .option(
      '--delay <seconds>',
      'the time that you have to choose the window',
      wholeNumber(0, 10),
      TIME_TO_FOCUS_SECONDS,
    )
    .action(giveName);
  command
    .command('forget')
    .description('forget a name')
    .argument('<name...>')
    .action(async (words: string[]) => {
      await withTargets((targets) => targets.forgetTarget(words.join(' ')));
      terminal.tell(`Forgot "${printableLine(words.join(' '))}".`);
    });
}

async function list({ json }: { json?: boolean }): Promise<void> {
  const targets = await withTargets((each) => each.targets());
  if (json) return terminal.print(jsonLine({ targets }));
  if (targets.length === 0)
    return terminal.tell('Nothing has a name yet. Try "saywire targets name editor".');
  const rows = targets.map(({ name, state, kind, app, title }) => [name, state, kind, app || '-', title]);
  printTable([['NAME', 'STATE', 'KIND', 'APP', 'TITLE'], ...rows]);
}

async function giveName(words: string[], { pane, delay }: { pane?: string; delay: number }): Promise<void> {
  const request = validate(nameTargetSchema, {
    name: words.join(' '),
    pane,
    delayMs: pane ? 0 : delay * 1000,
  });
  if (request.delayMs) terminal.tell(`Give the focus to the window within ${delay} s.`);
  const { name, app, title } = await withTargets((targets) => targets.nameTarget(request));
  terminal.tell(printableLine(`"${name}" is now ${app}: ${title}`));
}
