import { join } from 'node:path';
import { homeFolders } from '@saywire/system';

/** Holds the socket, the history, the kept takes and the logs. */
export const desktopFolder = (env: NodeJS.ProcessEnv = process.env): string =>
  join(homeFolders(env).data, 'desktop');
