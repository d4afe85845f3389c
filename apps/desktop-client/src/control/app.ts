import { DICTIONARY_LIMITS, parseJson, SaywireError, validate } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import type { Send } from './control-client.js';
import {
  RELAY_PREFIX,
  ROUTES,
  type ParsedInputOf,
  type ReplyOf,
  type Route,
  type RouteName,
} from './routes.js';

const MAX_BODY_BYTES = 1024 * 1024;

type Result<Name extends RouteName> =
  ReplyOf<Name> extends Response ? BodyInit : ReplyOf<Name> extends undefined ? unknown : ReplyOf<Name>;
export type Handlers = {
  [Name in RouteName]: (input: ParsedInputOf<Name>, id: string) => Result<Name> | Promise<Result<Name>>;
};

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
  for (const [name, { method, path, input, reply }] of Object.entries<Route>(ROUTES)) {
    const handler = handlers[name as RouteName] as (input: unknown, id: string) => unknown;
    app.on(method, path, limitTo(MAX_BODY_BYTES), async (context) => {
      const { req } = context;
      const given = method === 'GET' ? req.query() : parseJson((await req.text()) || '{}');
      const result = await handler(input && validate(input, given), req.param('id') ?? '');
      if (!reply) return context.body(null, 204);
      if (typeof reply !== 'string') return context.json(result as object);
      const type = reply.startsWith('text/') ? `${reply}; charset=utf-8` : reply;
      return new Response(result as BodyInit, {
        headers: { 'content-type': type, 'cache-control': 'no-store' },
      });
    });
  }
  app.get('/v1/openapi.json', async (context) =>
    context.json((await import('./openapi.js')).openApiDocument()),
  );
  app.all(`${RELAY_PREFIX}/*`, limitTo(DICTIONARY_LIMITS.fileBytes), ({ req }) => relay(req.raw));

  const refuse = (error: SaywireError): Response =>
    Response.json({ error: error.toWire() }, { status: error.status });
  app.notFound(() => refuse(new SaywireError('not_found', 'There is no such route. See /v1/openapi.json.')));
  app.onError((error) => {
    // The frames alone: a message may quote the user's words.
    if (!(error instanceof SaywireError))
      logger.error({ at: error.stack?.match(/^ +at .*/gm) }, 'A request failed');
    return refuse(SaywireError.from(error));
  });
  return async (request) => app.fetch(request);
}
