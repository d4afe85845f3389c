import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { SaywireError } from '@saywire/protocol';
import type { Send } from '../control/index.js';
import { refusal } from '../control/refusal.js';
import { PAGE_HEADERS, pageFile } from './page-files.js';
import { MAX_BODY_BYTES, shellApi } from './page-routes.js';

export const LINK_LIFETIME_MS = 10 * 60_000;

const newSecret = (): string => randomBytes(32).toString('base64url');
/** Secrets are looked up by their hash, so that the time taken tells nothing about them. */
const hashOf = (secret: string): string => createHash('sha256').update(`Bearer ${secret}`).digest('hex');

export interface PageServer {
  /** An address that lets one browser tab in, once. */
  newLink(): string;
  close(): Promise<void>;
}

/**
 * Serves the pages on loopback, which every user and every web page on this machine can reach. A link's token
 * is traded for a secret that the tab sends as a header: a cookie would also go to every other port.
 */
export async function startPageServer(api: Send, { port = 0, now = Date.now } = {}): Promise<PageServer> {
  const tokenDeadlines = new Map<string, number>();
  const sessions = new Set<string>();
  let host = '';

  async function answer(request: Request): Promise<Response> {
    const { headers, method } = request;
    const isOwnPage = [null, `http://${host}`].includes(headers.get('origin'));
    if (headers.get('host') !== host || !isOwnPage) {
      return refusal(new SaywireError('forbidden_origin', 'Open the link that "saywire settings" printed.'));
    }
    const { pathname } = new URL(request.url);
    if (method === 'GET' && !/^\/(v1|shell)\//.test(pathname)) return pageFile(request.url);

    const presented = hashOf((headers.get('authorization') ?? '').replace(/^Bearer /, ''));
    if (method === 'POST' && pathname === shellApi.session.path) {
      const deadline = tokenDeadlines.get(presented) ?? 0;
      tokenDeadlines.delete(presented);
      if (now() < deadline) {
        const secret = newSecret();
        sessions.add(hashOf(secret));
        return Response.json({ secret });
      }
    } else if (sessions.has(presented)) {
      // A browser always states the length of what these pages send.
      const isTooLarge =
        headers.has('transfer-encoding') || Number(headers.get('content-length')) > MAX_BODY_BYTES;
      if (!isTooLarge) return api(request);
      return refusal(
        new SaywireError('limit_exceeded', 'Send at most 16 MB at a time, and state its length.'),
      );
    }
    const advice = 'Run "saywire settings" for a new one.';
    return refusal(new SaywireError('unauthorized', `This link has been used, or has expired. ${advice}`));
  }

  const listener = getRequestListener(answer, { overrideGlobalObjects: false });
  const server = createServer((incoming, outgoing) => {
    for (const [name, value] of Object.entries(PAGE_HEADERS)) outgoing.setHeader(name, value);
    // It turns a handler's failure into a reply, so all that is left to fail is the reply itself.
    listener(incoming, outgoing).catch(() => outgoing.destroy());
  });
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (cause) {
    throw new SaywireError('conflict', `Cannot listen on port ${port}. Choose another with --port.`, {
      cause,
    });
  }
  host = new URL(`http://127.0.0.1:${(server.address() as AddressInfo).port}`).host;
  return {
    newLink() {
      const token = newSecret();
      tokenDeadlines.set(hashOf(token), now() + LINK_LIFETIME_MS);
      // After "#", so that it is in no request line and no log.
      return `http://${host}/#token=${token}`;
    },
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
