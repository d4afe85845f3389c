import { serveStatic } from '@hono/node-server/serve-static';
import type { MiddlewareHandler } from 'hono';

const FOR_A_YEAR = 'public, max-age=31536000, immutable';

/** An asset's name holds a hash of its content. The rest is asked for each time, so that an upgrade shows at once. */
export function servePages(root: string): MiddlewareHandler {
  const serve = serveStatic({ root });
  return async (context, next) => {
    const response = await serve(context, next);
    if (!(response instanceof Response)) return;
    response.headers.set('Cache-Control', context.req.path.startsWith('/assets/') ? FOR_A_YEAR : 'no-cache');
    return response;
  };
}
