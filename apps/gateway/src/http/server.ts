import type { Socket } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { serveStatic } from '@hono/node-server/serve-static';
import { createHttpServer, listen, WorkInHand } from '@saywire/serving';
import { logFailure } from '@saywire/system';
import type { MiddlewareHandler } from 'hono';
import { createApp } from './app.js';
import type { HttpParts } from './authorize.js';
import type { ServerSettings } from './settings.js';
import { declineUpgrade, handleUpgrade } from './upgrades.js';

const FOR_A_YEAR = 'public, max-age=31536000, immutable';

/** An asset's name holds a hash of its content. The rest is asked for each time, so that an upgrade shows at once. */
function servePages(root: string): MiddlewareHandler {
  const serve = serveStatic({ root });
  return async (context, next) => {
    const response = await serve(context, next);
    if (!(response instanceof Response)) return;
    response.headers.set('Cache-Control', context.req.path.startsWith('/assets/') ? FOR_A_YEAR : 'no-cache');
    return response;
  };
}

export interface HttpServer {
  url: string;
  work: WorkInHand;
  stopListening(): void;
  dropConnections(): void;
}

export async function serveHttp(
  parts: HttpParts,
  settings: ServerSettings,
  staticFolder?: string,
): Promise<HttpServer> {
  const { allowedOrigins } = settings;
  const app = createApp(parts, {
    allowedOrigins,
    pages: staticFolder ? servePages(staticFolder) : undefined,
  });
  // The server may share its process with a client, whose fetch must keep the real Request and Response.
  const listener = getRequestListener(app.fetch, { overrideGlobalObjects: false });
  const server = createHttpServer().on('request', (request, response) => {
    listener(request, response).catch(logFailure(parts.logger, 'Sending a reply'));
  });
  server.on('upgrade', (request, socket, head) => {
    if (!/websocket/i.test(request.headers.upgrade ?? ''))
      return declineUpgrade(server, request, socket, head);
    handleUpgrade(parts, request, socket, head).catch(logFailure(parts.logger, 'Opening a WebSocket'));
  });
  // Node's own list leaves out sockets that have been upgraded.
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => {
    if (sockets.has(socket)) return;
    sockets.add(socket);
    socket.once('close', () => sockets.delete(socket));
  });
  const work = new WorkInHand(server);
  const url = await listen(server, settings);
  server.on('error', (error) => parts.logger.error({ err: error }, 'A connection could not be accepted'));
  return {
    url,
    work,
    stopListening: () => void server.close(),
    dropConnections: () => sockets.forEach((socket) => socket.destroy()),
  };
}
