import { randomUUID } from 'node:crypto';
import { SaywireError } from '@saywire/protocol';
import type { Run } from './run-program.js';
import { paneSchema } from './settings.js';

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
      const cursor = ['display-message', '-p', '-t', id, '#{cursor_x} #{cursor_y} #{pane_in_mode}'];
      const screen = await run('tmux', [...cursor, ';', 'capture-pane', '-p', '-N', '-t', id]);
      const [first = '', ...rows] = String(screen).split('\n');
      const [x = 0, y = 0, inMode] = first.split(' ').map(Number);
      // In copy mode, keys do not reach the program.
      return inMode ? '' : rows.slice(0, y).join('') + (rows[y] ?? '').slice(0, x);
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
