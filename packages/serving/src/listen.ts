import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { isIPv6, type AddressInfo, type Server as TcpServer } from 'node:net';
import { SaywireError } from '@saywire/protocol';

/** Node's five minutes would cut off a long recording on a slow link. */
const UPLOAD_TIMEOUT_MS = 2 * 3_600_000;
const LISTEN_BACKLOG = 2048;
const LISTEN_ADVICE: Record<string, string> = {
  EADDRINUSE: 'the port is in use. Stop the other server, or choose another with --port',
  EACCES: 'permission was denied. Choose a port above 1023 with --port',
  EADDRNOTAVAIL: "that is not one of this machine's addresses. Check --host",
  ENOTFOUND: 'that name is not known. Check --host',
};

export const createHttpServer = (): Server => createServer({ requestTimeout: UPLOAD_TIMEOUT_MS });

/** Gives the address that the server can now be reached at. */
export async function listen(
  server: TcpServer,
  { host, port }: { host: string; port: number },
): Promise<string> {
  try {
    await once(server.listen({ host, port, backlog: LISTEN_BACKLOG }), 'listening');
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    const reason = LISTEN_ADVICE[code] ?? message;
    throw new SaywireError('internal', `Cannot listen on ${host}:${port}: ${reason}.`, { cause });
  }
  return `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
}
