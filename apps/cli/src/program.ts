import { DESKTOP_COMMANDS } from '@saywire/desktop-client/program';
import type { CommandEntry } from '@saywire/terminal';

export const COMMANDS: CommandEntry[] = [
  {
    name: 'serve',
    summary: 'run the server and its page (the default)',
    load: () => import('./commands/serve.js'),
  },
  {
    name: 'listen',
    summary: 'show speech as text while it is spoken',
    load: () => import('./commands/listen.js'),
  },
  {
    name: 'transcribe',
    summary: 'turn recordings into text or subtitles',
    load: () => import('./commands/transcribe.js'),
  },
  {
    name: 'jobs',
    summary: 'have a gateway transcribe recordings in the background',
    load: () => import('./commands/jobs.js'),
  },
  ...DESKTOP_COMMANDS,
  {
    name: 'login',
    summary: 'sign in to a gateway',
    load: () => import('./commands/login.js'),
  },
  {
    name: 'logout',
    summary: 'sign out of a gateway',
    load: () => import('./commands/logout.js'),
  },
  {
    name: 'voices',
    summary: 'enrol voices, so that speakers are named',
    load: () => import('./commands/voices.js'),
  },
  {
    name: 'usage',
    summary: "show this month's use and your limits",
    load: () => import('./commands/usage.js'),
  },
  {
    name: 'whoami',
    summary: 'show who you are signed in as',
    load: () => import('./commands/whoami.js'),
  },
  {
    name: 'users',
    summary: 'add, invite, change and remove users',
    load: () => import('./commands/users.js'),
  },
  {
    name: 'keys',
    summary: 'make, list and revoke API keys',
    load: () => import('./commands/keys.js'),
  },
  {
    name: 'plans',
    summary: 'set the limits that users are held to',
    load: () => import('./commands/plans.js'),
  },
  {
    name: 'audit',
    summary: 'show what admins have done',
    load: () => import('./commands/audit.js'),
  },
  {
    name: 'backup',
    summary: 'save the database and stored audio in one file',
    load: () => import('./commands/backup.js'),
  },
  {
    name: 'restore',
    summary: 'load a backup, also into PostgreSQL',
    load: () => import('./commands/restore.js'),
  },
  {
    name: 'models',
    summary: 'list, download, add and remove models',
    load: () => import('./commands/models.js'),
  },
  {
    name: 'polish',
    summary: 'clean up, tidy, translate or rewrite text',
    load: () => import('./commands/polish.js'),
  },
  {
    name: 'dictionary',
    summary: 'manage terms, replacements and snippets',
    load: () => import('./commands/dictionary.js'),
  },
  {
    name: 'bench',
    summary: 'measure speed and accuracy on this machine or a server',
    load: () => import('./commands/bench.js'),
  },
  {
    name: 'config',
    summary: 'show and change settings and secrets',
    load: () => import('./commands/config.js'),
  },
  {
    name: 'providers',
    summary: 'list, add and remove speech back ends and LLM endpoints',
    load: () => import('./commands/providers.js'),
  },
  {
    name: 'setup-cuda',
    summary: 'download the libraries that an NVIDIA GPU needs',
    load: () => import('./commands/setup-cuda.js'),
  },
];
