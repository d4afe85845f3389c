// What both servers add to every HTTP reply.
import { REQUEST_ID_HEADER, requestIdFrom } from '@saywire/protocol';
import type { MiddlewareHandler } from 'hono';
import { secureHeaders } from 'hono/secure-headers';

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

const SELF = "'self'";
const NONE = "'none'";
export const SECURE_HEADERS = secureHeaders({
  contentSecurityPolicy: {
    defaultSrc: [SELF],
    imgSrc: [SELF, 'data:'],
    mediaSrc: [SELF, 'blob:'],
    objectSrc: [NONE],
    baseUri: [NONE],
    formAction: [SELF],
    frameAncestors: [NONE],
  },
  // It would bind every other service under the same name to HTTPS, which is for the owner's proxy to decide.
  strictTransportSecurity: false,
});
