import { REQUEST_ID_HEADER, requestIdFrom } from '@saywire/protocol';
import type { MiddlewareHandler } from 'hono';

declare module 'hono' {
  interface ContextVariableMap {
    requestId: string;
  }
}

/** Gives each request an id, and names it in the reply. Hono's own middleware misses a handler's bare Response. */
export const REQUEST_IDS: MiddlewareHandler = async (context, next) => {
  const requestId = requestIdFrom(context.req.header(REQUEST_ID_HEADER));
  context.set('requestId', requestId);
  await next();
  context.res.headers.set(REQUEST_ID_HEADER, requestId);
};
