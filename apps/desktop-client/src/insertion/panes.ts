import { randomUUID } from 'node:crypto';
import { SaywireError, type Cursor } from '@saywire/protocol';
import { toRows } from '@saywire/terminal';
import { z } from 'zod';
import type { OpenPane } from './desktop.js';
import type { Run } from './run-program.js';
import { paneSchema, type PaneProgram } from './settings.js';

/** What a terminal sends for Backspace. */
const DELETE = '\x7f';

export interface Pane {
  /** A name that keeps to this pane when another becomes the active one. Rejects if there is no such pane. */
  pin(): Promise<string>;
  /** A bracketed paste, if the program in the pane has asked for those. */
  paste(text: string): Promise<unknown>;
  pressEnter(): Promise<unknown>;
  backspace(times: number): Promise<unknown>;
  /** What its screen shows up to the cursor, with the rows run together. */
  beforeCursor?(): Promise<string>;
  /** The cursor's row, on either side of it. */
  aroundCursor?(): Promise<Cursor>;
}

/** The cursor's row is cut at the cursor. Undefined in copy mode, where keys do not reach the program. */
async function tmuxScreen(
  id: string,
  run: Run,
): Promise<{ above: string[]; before: string; after: string; width: number } | undefined> {
  const format = '#{cursor_x} #{cursor_y} #{pane_width} #{pane_in_mode}';
  const query = ['display-message', '-p', '-t', id, format, ';', 'capture-pane', '-p', '-N', '-t', id];
  const [first = '', ...rows] = String(await run('tmux', query)).split('\n');
  const [x = 0, y = 0, width = 0, inMode] = first.split(' ').map(Number);
  if (inMode) return undefined;
  // The cursor's place counts cells, of which a Chinese character takes two.
  const row = (rows[y] ?? '') + ' '.repeat(x);
  const before = x > 0 ? toRows(row, x)[0]! : '';
  return { above: rows.slice(0, y), before, after: row.slice(before.length), width };
}

function tmuxPane(id: string, run: Run): Pane {
  return {
    async pin() {
      // Left to itself, display-message falls back on the current pane.
      const query = ['has-session', '-t', id, ';', 'display-message', '-p', '-t', id, '#{pane_id}'];
      return `tmux:${String(await run('tmux', query)).trim()}`;
    },
    async paste(text) {
      const buffer = ['-b', `saywire-${randomUUID()}`];
      await run('tmux', ['load-buffer', ...buffer, '-'], { input: text });
      await run('tmux', ['paste-buffer', '-p', '-d', ...buffer, '-t', id]).catch(async (error: unknown) => {
        await run('tmux', ['delete-buffer', ...buffer]);
        throw error;
      });
    },
    pressEnter: () => run('tmux', ['send-keys', '-t', id, 'Enter']),
    backspace: (times) => run('tmux', ['send-keys', '-N', String(times), '-t', id, 'BSpace']),
    async beforeCursor() {
      const screen = await tmuxScreen(id, run);
      return screen ? screen.above.join('') + screen.before : '';
    },
    async aroundCursor() {
      const screen = await tmuxScreen(id, run);
      if (!screen) return {};
      const { above, before, after, width } = screen;
      const upper = above.at(-1)?.trimEnd() ?? '';
      const wraps = toRows(upper, width - 1).length > 1 && /[\p{L}\p{N}\p{Po}]$/u.test(upper);
      // What stands apart at the right is a clock, a border or the like.
      return { beforeCursor: (wraps ? upper : '') + before, afterCursor: after.split('  ')[0]!.trimEnd() };
    },
  };
}

function weztermPane(id: string, run: Run): Pane {
  const send = ['cli', '--no-auto-start', 'send-text', '--pane-id', id];
  return {
    pin: async () => (await run('wezterm', [...send, '--no-paste'], { input: '' }), `wezterm:${id}`),
    paste: (text) => run('wezterm', send, { input: text }),
    pressEnter: () => run('wezterm', [...send, '--no-paste'], { input: '\r' }),
    backspace: (times) => run('wezterm', [...send, '--no-paste'], { input: DELETE.repeat(times) }),
  };
}

function kittyPane(id: string, run: Run): Pane {
  const match = ['--match', `id:${id}`];
  const pin = async (): Promise<string> => (await run('kitty', ['@', 'ls', ...match]), `kitty:${id}`);
  // send-text succeeds even when no window matches.
  const send = async (input: string, ...flags: string[]): Promise<unknown> => (
    await pin(),
    run('kitty', ['@', 'send-text', ...match, '--stdin', ...flags], { input })
  );
  return {
    pin,
    paste: (text) => send(text, '--bracketed-paste=auto'),
    pressEnter: () => send('\r'),
    backspace: (times) => send(DELETE.repeat(times)),
  };
}

const PANES = { tmux: tmuxPane, wezterm: weztermPane, kitty: kittyPane };

export function openPane(name: string, run: Run): Pane {
  const { data, error } = paneSchema.safeParse(name);
  if (error) throw new SaywireError('bad_message', `"${name}" is not a pane: ${error.issues[0]!.message}`);
  const colon = data.indexOf(':');
  return PANES[data.slice(0, colon) as keyof typeof PANES](data.slice(colon + 1), run);
}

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
