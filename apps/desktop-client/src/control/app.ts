import {
  DICTIONARY_LIMITS,
  openApiDocument,
  parseJson,
  SaywireError,
  validate,
  type HttpDeclaration,
  type Parsed,
} from '@saywire/protocol';
import { logFailure, VERSION, type Logger } from '@saywire/system';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import type { Send } from './control-client.js';
import { controlEventSchema } from './events.js';
import { refusal } from './refusal.js';
import { controlApi, RELAY_PREFIX, type RouteName } from './routes.js';

const MAX_BODY_BYTES = 1024 * 1024;

type Result<Route> = Route extends { produces: object }
  ? BodyInit
  : Route extends { response: object }
    ? Parsed<Route, 'response'>
    : unknown;
type Handler<Route> = (input: {
  [Part in 'params' | 'query' | 'body']: Parsed<Route, Part>;
}) => Result<Route> | Promise<Result<Route>>;
export type Handlers = { [Name in RouteName]: Handler<(typeof controlApi)[Name]> };

const limitTo = (maxSize: number): ReturnType<typeof bodyLimit> =>
  bodyLimit({
    maxSize,
    onError() {
      throw new SaywireError('limit_exceeded', `This request may hold ${maxSize} bytes at most. Send less.`);
    },
  });

/** The API, apart from how it is reached. It asks for no key: whoever can reach it is the user. */
export function createControlApp(handlers: Handlers, relay: Send, logger: Logger): Send {
  const app = new Hono();
  const routes = Object.entries<HttpDeclaration>(controlApi).map(([operationId, route]) => ({
    ...route,
    operationId,
  }));
  for (const { operationId, method, path, params, query, body, response, produces: [type] = [] } of routes) {
    const handler = handlers[operationId as RouteName] as (input: object) => unknown;
    app.on(method, path, limitTo(MAX_BODY_BYTES), async (context) => {
      const { req } = context;
      const json = method === 'GET' ? undefined : parseJson((await req.text()) || '{}');
      const result = await handler({
        params: params && validate(params, req.param()),
        query: query && validate(query, req.query()),
        body: body && validate(body, json),
      });
      if (response) return context.json(result as object);
      if (!type) return context.body(null, 204);
      return new Response(result as BodyInit, {
        headers: {
          'content-type': type.startsWith('text/') ? `${type}; charset=utf-8` : type,
          'cache-control': 'no-store',
        },
      });
    });
  }
  app.get('/v1/openapi.json', (context) =>
    context.json(
      openApiDocument(routes, {
        title: 'Saywire desktop control',
        version: VERSION,
        schemas: { Event: controlEventSchema },
      }),
    ),
  );
  app.all(`${RELAY_PREFIX}/*`, limitTo(DICTIONARY_LIMITS.fileBytes), ({ req }) => relay(req.raw));

  app.notFound(() => refusal(new SaywireError('not_found', 'There is no such route. See /v1/openapi.json.')));
  app.onError((error) => {
    if (!(error instanceof SaywireError)) logFailure(logger, 'A request')(error);
    return refusal(SaywireError.from(error));
  });
  return async (request) => app.fetch(request);
}
