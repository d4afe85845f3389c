import { createRequire } from 'node:module';
import { runProgram } from '@saywire/terminal';
import { DESKTOP_COMMANDS } from './commands.js';

const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };

// It has the full program's name, so that messages, the manual and key bindings hold for both.
await runProgram({
  name: 'saywire',
  description: 'Dictation through a Saywire server. This is the desktop client alone.',
  version,
  commands: [
    ...DESKTOP_COMMANDS,
    { name: 'login', summary: 'sign in to a gateway', load: () => import('../commands/login.js') },
    { name: 'logout', summary: 'sign out of a gateway', load: () => import('../commands/logout.js') },
  ],
  defaultCommand: 'dictate',
});
