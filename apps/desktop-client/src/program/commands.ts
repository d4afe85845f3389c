import type { CommandEntry } from '@saywire/terminal';

/** Offered by the full `saywire` and by the client's own program alike. */
export const DESKTOP_COMMANDS: CommandEntry[] = [
  {
    name: 'dictate',
    summary: 'hold a key, speak, and the text is in your app',
    load: () => import('../commands/dictate.js'),
  },
  {
    name: 'setup',
    summary: 'set up dictation, step by step',
    load: () => import('../commands/setup.js'),
  },
  {
    name: 'switch-mode',
    summary: "dictate through a team's server, this machine or your cloud keys",
    load: () => import('../commands/switch-mode.js'),
  },
  {
    name: 'doctor',
    summary: 'try each part of dictation, and say how to fix it',
    load: () => import('../commands/doctor.js'),
  },
  {
    name: 'start',
    summary: 'start a take',
    load: () => import('../commands/start.js'),
  },
  {
    name: 'stop',
    summary: 'end the take, and insert its text',
    load: () => import('../commands/stop.js'),
  },
  {
    name: 'toggle',
    summary: 'start a take, or end it',
    load: () => import('../commands/toggle.js'),
  },
  {
    name: 'cancel',
    summary: 'drop the take',
    load: () => import('../commands/cancel.js'),
  },
  {
    name: 'use-raw',
    summary: 'swap the last text for the words as they were heard',
    load: () => import('../commands/use-raw.js'),
  },
  {
    name: 'hands-free',
    summary: 'turn hands-free dictation on or off',
    load: () => import('../commands/hands-free.js'),
  },
  {
    name: 'targets',
    summary: 'name windows and panes, to send text to by voice',
    load: () => import('../commands/targets.js'),
  },
  {
    name: 'sequences',
    summary: 'record and play clicks, keys and text',
    load: () => import('../commands/sequences.js'),
  },
  {
    name: 'ask',
    summary: 'ask the assistant',
    load: () => import('../commands/ask.js'),
  },
  {
    name: 'status',
    summary: 'show what the desktop client is doing',
    load: () => import('../commands/status.js'),
  },
  {
    name: 'panel',
    summary: 'dictate in this terminal',
    load: () => import('../commands/panel.js'),
  },
  {
    name: 'history',
    summary: 'search, insert again and export past takes',
    load: () => import('../commands/history.js'),
  },
  {
    name: 'settings',
    summary: "open the desktop client's settings in a browser",
    load: () => import('../commands/settings.js'),
  },
  {
    name: 'logs',
    summary: "show the desktop client's log",
    load: () => import('../commands/logs.js'),
  },
  {
    name: 'service',
    summary: 'run the desktop client at login, under systemd',
    load: () => import('../commands/service.js'),
  },
];
