import { route, type Route } from './route.js';

/** Reads `routes` at the first request, when every feature has added its own. */
export function openApiRoute(routes: readonly Route[]): Route {
  let document: object | undefined;
  return route({
    method: 'GET',
    path: '/openapi.json',
    summary: 'Describe this API',
    access: 'public',
    produces: ['application/json'],
    handler: async () =>
      Response.json((document ??= (await import('./openapi-document.js')).openApiDocument(routes))),
  });
}
