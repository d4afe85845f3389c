import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

/** The built `saywire` command, to be run with Node. */
export const SAYWIRE_MAIN = join(ROOT, 'apps/cli/dist/main.js');

export const SAMPLE_PATH = join(ROOT, 'samples/hello.wav');
