import { api, SaywireError, type HttpDeclaration } from '@saywire/protocol';
import type { ServerLink } from '../server/server-link.js';
import { isForRoute, RELAY_PREFIX } from './routes.js';

const TIMEOUT_MS = 60_000;

/** Nothing here can make or show a key, manage users, or spend the user's quota. */
const RELAYED: HttpDeclaration[] = [
  api.speech.models,
  api.me.get,
  api.usage.get,
  api.polish.modes,
  ...Object.values(api.templates),
  ...Object.values(api.dictionary),
  ...Object.values(api.teamDictionary),
];
/** Letters of any script, but no dot or slash in any encoding, which could lead to another route. */
const PARAMETER = '(?:[\\w-]|%[89a-fA-F][\\da-fA-F])+';

/** Passes a request on to the gateway with the user's key. The caller's SDK makes the request and reads the reply. */
export async function relay(request: Request, server: ServerLink): Promise<Response> {
  const { pathname, search } = new URL(request.url);
  const path = pathname.slice(RELAY_PREFIX.length);
  const { method } = request;
  if (!RELAYED.some((route) => isForRoute(route, method, path, PARAMETER))) {
    throw new SaywireError(
      'forbidden',
      "Only the gateway's models, modes, usage and dictionaries can be reached from here.",
    );
  }
  const { url, apiKey } = await server.access();
  const type = request.headers.get('content-type');
  const body = await request.arrayBuffer();
  try {
    const reply = await fetch(url + path + search, {
      method,
      headers: {
        ...(apiKey && { authorization: `Bearer ${apiKey}` }),
        ...(type && { 'content-type': type }),
      },
      body: body.byteLength > 0 ? body : undefined,
      redirect: 'error',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    if (reply.status === 401) server.forget();
    // The server's own content type is not trusted, since this may be served from the origin of our pages.
    const isJson = reply.headers.get('content-type')?.includes('json');
    const headers = { 'content-type': isJson ? 'application/json' : 'text/plain; charset=utf-8' };
    return new Response(reply.body, { status: reply.status, headers });
  } catch (cause) {
    server.forget();
    throw new SaywireError(
      'connection_failed',
      `Could not reach a Saywire server at ${url}. Check the address, and that it is running.`,
      { cause },
    );
  }
}
