import { createHash, randomBytes } from 'node:crypto';
import { lstatSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaywireError } from '@saywire/protocol';
import { desktopFolder } from '../platform/desktop-folder.js';

/** macOS allows 104 bytes, with the closing zero. */
const MAX_SOCKET_PATH_BYTES = 103;

function ownFolder(folder: string): string {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const about = lstatSync(folder);
  if (about.isDirectory() && about.uid === process.getuid!() && (about.mode & 0o077) === 0) return folder;
  const advice = 'Delete it, or make it your own folder with mode 700.';
  throw new SaywireError(
    'forbidden',
    `${folder} holds the control socket, but is not yours alone. ${advice}`,
  );
}

/**
 * Node cannot set a named pipe's access list, whose default lets other users only read. They could
 * still take a known name first, so the name is a secret in the user's profile.
 */
function pipeName(folder: string): string {
  const file = join(folder, 'pipe-name');
  mkdirSync(folder, { recursive: true });
  try {
    writeFileSync(file, randomBytes(16).toString('hex'), { flag: 'wx', mode: 0o600 });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
  return `\\\\.\\pipe\\saywire-${readFileSync(file, 'utf8').trim()}`;
}

/** Depends on the data folder alone, so that a compositor's bare environment finds the same socket. */
export function controlSocketPath(env: NodeJS.ProcessEnv = process.env): string {
  const folder = desktopFolder(env);
  if (process.platform === 'win32') return pipeName(folder);
  const path = join(folder, 'run', 'control.sock');
  if (Buffer.byteLength(path) <= MAX_SOCKET_PATH_BYTES) {
    ownFolder(join(folder, 'run'));
    return path;
  }
  const name = createHash('sha256').update(folder).digest('hex').slice(0, 16);
  return join(ownFolder(`/tmp/saywire-${process.getuid!()}`), `${name}.sock`);
}
