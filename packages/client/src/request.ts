import {
  pathOf,
  SaywireError,
  wireErrorSchema,
  type HttpDeclaration,
  type HttpMethod,
  type InputOf,
  type Parsed,
} from '@saywire/protocol';
import type { BaseClient } from './base-client.js';
import { authorization, refusalError, unreachable, type Endpoint, type Refusal } from './endpoint.js';
import { textLines } from './text-lines.js';

const REQUEST_TIMEOUT_MS = 120_000;

export type Fetch = (request: Request) => Promise<Response>;

export interface RequestOptions<Reply> {
  /** A Blob or FormData is sent as it is, and anything else as JSON. */
  body?: unknown;
  headers?: Record<string, string>;
  query?: Record<string, string | number | boolean | undefined>;
  /** Checks the reply and gives it its type: one of the protocol's schemas. */
  schema?: { parse(value: unknown): Reply };
  /** Statuses outside 2xx whose body is the reply, and no error. */
  otherStatuses?: readonly number[] | undefined;
  /** The default gives up after two minutes. */
  signal?: AbortSignal | undefined;
}

/** Which server to ask, and what to send with. */
export interface Http {
  endpoint: Endpoint;
  fetch: Fetch;
}

/** Gives the reply whatever its status, and rejects as `fetch` does. It has no time limit. */
export async function send(
  { endpoint, fetch }: Http,
  method: HttpMethod,
  path: string,
  { body, headers, query = {}, signal }: RequestOptions<unknown>,
): Promise<Response> {
  const url = new URL(`${endpoint.name}/${path.replace(/^\//, '')}`);
  for (const [name, value] of Object.entries(query)) {
    if (value !== undefined) url.searchParams.set(name, String(value));
  }
  const isJson = body !== undefined && !(body instanceof Blob || body instanceof FormData);
  const outgoing = new Request(url, {
    method,
    headers: {
      ...headers,
      ...authorization(endpoint),
      ...(isJson && { 'content-type': 'application/json' }),
    },
    body: isJson ? JSON.stringify(body) : (body as BodyInit | undefined),
    // A redirect could carry a sign-in token to another host.
    // For an upload it is an error, since fetch would otherwise keep a copy of the whole body.
    ...(body instanceof FormData ? { redirect: 'error', window: null } : { redirect: 'manual' }),
    signal,
  });
  const response = await fetch(outgoing);
  // Node's fetch stops hearing the signal once its Request has been garbage-collected. Using the Request here keeps
  // it alive until the reply begins, and from then on the pipe listens to the signal itself.
  outgoing.signal.throwIfAborted();
  // Some browsers give a 204 an empty body, which a new Response would refuse.
  const hasContent = response.ok && response.status < 204;
  if (!signal || !hasContent || !response.body) return response;
  return new Response(response.body.pipeThrough(new TransformStream(), { signal }), response);
}

export const refusalOf = ({ status, headers }: Response, body: string): Refusal => ({
  status,
  body,
  retryAfter: headers.get('retry-after'),
});

/** Gives what `read` makes of a good reply, and throws any other as a SaywireError. */
export async function exchange<Content>(
  http: Http,
  method: HttpMethod,
  path: string,
  { timeoutMs, ...options }: RequestOptions<unknown> & { timeoutMs?: number },
  read: (response: Response) => Content | Promise<Content>,
): Promise<Content> {
  const signal = options.signal ?? (timeoutMs === undefined ? undefined : AbortSignal.timeout(timeoutMs));
  let refusal: Refusal;
  try {
    const response = await send(http, method, path, { ...options, signal });
    if (response.ok || options.otherStatuses?.includes(response.status)) return await read(response);
    refusal = refusalOf(response, await response.text());
  } catch (cause) {
    throw options.signal?.aborted ? requestCancelled(cause) : unreachable(http.endpoint, cause);
  }
  throw refusalError(http.endpoint, refusal);
}

const requestCancelled = (cause: unknown): SaywireError =>
  new SaywireError('cancelled', 'The request was cancelled.', { cause });

export async function request<Reply>(
  http: Http,
  method: HttpMethod,
  path: string,
  { schema, ...options }: RequestOptions<Reply>,
): Promise<Reply> {
  const read = async (response: Response) => ({ response, text: await response.text() });
  const limited = { ...options, timeoutMs: REQUEST_TIMEOUT_MS };
  const { response, text } = await exchange(http, method, path, limited, read);
  try {
    const isJson = text && response.headers.get('content-type')?.includes('json');
    const reply: unknown = isJson ? JSON.parse(text) : text || undefined;
    return schema ? schema.parse(reply) : (reply as Reply);
  } catch (cause) {
    // One of `otherStatuses` may also be a real refusal, such as a proxy's 503.
    if (!response.ok) throw refusalError(http.endpoint, refusalOf(response, text));
    const message = `${http.endpoint.name} did not answer as a Saywire gateway does. Check the address and its version.`;
    throw new SaywireError('connection_failed', message, { cause, retryable: false });
  }
}

/** Posts JSON, and gives the reply's lines up to `done`. An `error` line, or a reply that stops short, is thrown. */
export async function* requestEvents(
  http: Http,
  { method, path }: HttpDeclaration,
  body: object,
  signal: AbortSignal | undefined,
): AsyncGenerator<{ type: string }> {
  const response = await exchange(http, method, path, { body, signal }, (reply) => reply);
  let cause: unknown;
  try {
    for await (const line of textLines(response)) {
      signal?.throwIfAborted();
      const event = JSON.parse(line) as { type: string };
      if (event.type === 'error') throw SaywireError.fromWire(wireErrorSchema.parse(event));
      yield event;
      if (event.type === 'done') return;
    }
  } catch (error) {
    if (error instanceof SaywireError) throw error;
    cause = error;
  }
  if (signal?.aborted) throw requestCancelled(cause);
  const message = `The reply from ${http.endpoint.name} broke off. Try again.`;
  throw new SaywireError('connection_failed', message, { cause });
}

/** What `call` takes: the parts that the route declares. It may be left out if none of them is needed. */
export type CallOptions<Route extends HttpDeclaration> = InputOf<Route> &
  Pick<RequestOptions<never>, 'headers' | 'signal'>;
export type CallArguments<Route extends HttpDeclaration> =
  object extends CallOptions<Route> ? [options?: CallOptions<Route>] : [options: CallOptions<Route>];

/** A reply that is not the declared JSON is given as `request` gives it. */
export type ReplyOf<Route extends HttpDeclaration> = Route extends { response: object }
  ? Parsed<Route, 'response'>
  : Route extends { produces: object }
    ? unknown
    : undefined;

export type UntypedCall = RequestOptions<never> & { params?: object };

/** `call`, for `signInWithDevice` too, whose callers need to give it only a `request`. */
export function callRoute<Route extends HttpDeclaration>(
  client: Pick<BaseClient, 'request'>,
  route: Route,
  ...[options]: CallArguments<Route>
): Promise<ReplyOf<Route>> {
  const { params, ...parts } = (options ?? {}) as UntypedCall;
  const { method, response: schema, otherStatuses } = route;
  return client.request(method, pathOf(route, params), { ...parts, schema, otherStatuses }) as Promise<
    ReplyOf<Route>
  >;
}

/** For an upload, or work on hours of audio, which may take longer than a request's usual deadline. */
export const noDeadline = (): AbortSignal => new AbortController().signal;
