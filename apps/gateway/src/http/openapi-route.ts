import { api, openApiDocument } from '@saywire/protocol';
import { VERSION } from '@saywire/system';
import { SESSION_COOKIE } from './credentials.js';
import { route, type Route } from './route.js';

const FACTS = {
  title: 'Saywire',
  version: VERSION,
  securitySchemes: {
    key: { type: 'http', scheme: 'bearer' },
    cookie: { type: 'apiKey', in: 'cookie', name: SESSION_COOKIE },
  },
};

/** Reads `routes` at the first request, when every feature has added its own. */
export function openApiRoute(routes: readonly Route[]): Route {
  let document: object | undefined;
  return route(api.monitoring.openApi, () => Response.json((document ??= openApiDocument(routes, FACTS))));
}
