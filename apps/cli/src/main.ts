import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { provideServer } from '@saywire/desktop-client/program';
import { runProgram } from '@saywire/terminal';
import { COMMANDS } from './program.js';

const { version } = createRequire(import.meta.url)('../package.json') as { version: string };

provideServer({
  mainFile: fileURLToPath(import.meta.url),
  loadSetUp: async () => (await import('./desktop/server-set-up.js')).serverSetUp,
});

await runProgram({
  name: 'saywire',
  description: 'Self-hosted dictation and live transcription.',
  version,
  commands: COMMANDS,
  defaultCommand: 'serve',
});
