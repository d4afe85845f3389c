import { z } from 'zod';
import type { OpenPane } from './desktop.js';
import type { Run } from './run-program.js';
import type { PaneProgram } from './settings.js';

/** A session's name cannot hold a colon. */
const TMUX_FORMAT = '#{pane_id}:#{pane_pid}:#{window_index}.#{pane_index}:#{session_name}';

const weztermSchema = z.array(
  z.object({ pane_id: z.int(), tty_name: z.string().nullish(), cwd: z.string(), title: z.string() }),
);
const kittyWindow = z.object({ id: z.int(), pid: z.int(), cwd: z.string(), title: z.string() });
const kittySchema = z.array(z.object({ tabs: z.array(z.object({ windows: z.array(kittyWindow) })) }));

export async function listPanes(program: PaneProgram, run: Run): Promise<OpenPane[]> {
  const ask = async (...args: string[]): Promise<string> => String(await run(program, args));
  switch (program) {
    case 'tmux':
      return (await ask('list-panes', '-a', '-F', TMUX_FORMAT))
        .split('\n')
        .filter(Boolean)
        .map((line) => {
          const [id, owner = '', title = '', group = ''] = line.split(':');
          return { pane: `tmux:${id}`, owner, group, title };
        });
    case 'wezterm':
      return weztermSchema
        .parse(JSON.parse(await ask('cli', '--no-auto-start', 'list', '--format', 'json')))
        .map((each) => ({
          pane: `wezterm:${each.pane_id}`,
          owner: each.tty_name ?? '',
          group: each.cwd,
          title: each.title,
        }));
    case 'kitty':
      return kittySchema
        .parse(JSON.parse(await ask('@', 'ls')))
        .flatMap(({ tabs }) => tabs.flatMap(({ windows }) => windows))
        .map(({ id, pid, cwd, title }) => ({ pane: `kitty:${id}`, owner: String(pid), group: cwd, title }));
  }
}
