import { once } from 'node:events';
import { chmod, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { SaywireError } from '@saywire/protocol';
import { withFileLock } from '@saywire/system';
import type { Send } from './control-client.js';

/** For subscribers to be sent the last events. */
const CLOSING_GRACE_MS = 500;

const alreadyRunning = (): SaywireError =>
  new SaywireError(
    'conflict',
    'The desktop client is already running. See "saywire status", or end the other one first.',
  );

/** Only a refusal proves that the owner is dead: one that is busy or suspended still accepts. */
async function isStale(path: string): Promise<boolean> {
  const socket = connect(path);
  try {
    await once(socket, 'connect');
    return false;
  } catch (error) {
    return ['ECONNREFUSED', 'ENOENT', 'ENOTSOCK'].includes((error as NodeJS.ErrnoException).code ?? '');
  } finally {
    socket.destroy();
  }
}

/** Owning the socket is what makes this the one instance. Gives the way to close it. */
export async function listenOnSocket(path: string, send: Send): Promise<() => Promise<void>> {
  const answer = getRequestListener(send, { overrideGlobalObjects: false });
  // It turns a handler's failure into a reply, so all that is left to fail is the reply itself.
  const server = createServer(
    (request, response) => void answer(request, response).catch(() => response.destroy()),
  );
  const listen = async (): Promise<void> => {
    await once(server.listen(path), 'listening').catch((error: NodeJS.ErrnoException) => {
      if (error.code === 'EADDRINUSE') throw alreadyRunning();
      throw new SaywireError(
        'internal',
        `The control socket ${path} cannot be made (${error.code}). Set SAYWIRE_HOME to a folder on a local disk.`,
      );
    });
  };
  // A named pipe ends with its process, and so is never stale.
  if (process.platform === 'win32') await listen();
  else {
    // Without the lock, two that start together could each remove the other's socket.
    await withFileLock(path, async () => {
      if (!(await isStale(path))) throw alreadyRunning();
      await rm(path, { force: true });
      await listen();
      await chmod(path, 0o600);
    });
  }
  return async () => {
    const timer = setTimeout(() => server.closeAllConnections(), CLOSING_GRACE_MS);
    await once(server.close(), 'close');
    clearTimeout(timer);
  };
}
