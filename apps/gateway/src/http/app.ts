import { SaywireError, validate } from '@saywire/protocol';
import { REQUEST_IDS, readJson, SECURE_HEADERS } from '@saywire/serving';
import { Hono, type Context, type MiddlewareHandler } from 'hono';
import { cors } from 'hono/cors';
import { authorize, type HttpParts } from './authorize.js';
import { errorResponse, noteError } from './error-response.js';
import type { HttpRoute } from './route.js';

export interface AppOptions {
  allowedOrigins?: readonly string[];
  /** Answers a GET that no route takes. */
  pages?: MiddlewareHandler | undefined;
}

function queryOf({ req }: Context): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(req.queries()).map(([name, all]) => [name, all.length > 1 ? all : all[0]]),
  );
}

async function answer(parts: HttpParts, route: HttpRoute, context: Context): Promise<Response> {
  const request = context.req.raw;
  const principal = await authorize(parts, route, request.headers, context.var.requestId);
  // PostgreSQL fails on it, and no name or id holds one.
  if (request.url.includes('%00'))
    throw new SaywireError('bad_message', 'The address holds a NUL. Remove it.');
  const result = await route.handler({
    principal,
    params: route.params && validate(route.params, context.req.param()),
    query: route.query && validate(route.query, queryOf(context)),
    body: route.body && validate(route.body, await readJson(request, route.maxBodyBytes)),
    request,
    context,
  });
  if (result instanceof Response) return result;
  context.header('Cache-Control', 'no-store');
  if (!route.response) return context.body(null, 204);
  return context.json(route.response.parse(result) as object, route.status ?? 200);
}

export function createApp(parts: HttpParts, { allowedOrigins = [], pages }: AppOptions = {}): Hono {
  const app = new Hono();
  app.use(SECURE_HEADERS, REQUEST_IDS);
  if (allowedOrigins.length > 0) {
    const origin = allowedOrigins
      .map((address) => new URL(address))
      .map((url) => `${url.protocol}//${url.host}`);
    app.use(cors({ origin, exposeHeaders: ['Retry-After', 'X-Request-Id'] }));
  }
  for (const route of parts.routes) {
    if (route.method === 'WEBSOCKET') {
      const advice = 'Connect with one, and let any proxy pass the Upgrade header on.';
      const error = new SaywireError('bad_message', `${route.path} is a WebSocket. ${advice}`);
      app.get(route.path, () => errorResponse(error, route));
    } else {
      app.on(route.method, route.path, (context) =>
        answer(parts, route, context).catch((cause: unknown) =>
          errorResponse(noteError(parts, cause, context.var.requestId), route),
        ),
      );
    }
  }
  if (pages) app.get('*', pages);
  app.notFound(() =>
    errorResponse(new SaywireError('not_found', 'Nothing is here. /openapi.json lists the routes.')),
  );
  app.onError((cause, context) => errorResponse(noteError(parts, cause, context.var.requestId)));
  return app;
}
