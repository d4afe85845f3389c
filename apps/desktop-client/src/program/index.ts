export { provideServer, type ServerSetUp } from '../server/server-program.js';
export { DESKTOP_COMMANDS } from './commands.js';
