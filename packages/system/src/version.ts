import { readFileSync } from 'node:fs';

const manifest = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')) as {
  version: string;
};

/** Saywire's version. Every package in the workspace carries the same one. */
export const VERSION: string = manifest.version;
