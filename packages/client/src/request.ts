import {
  pathOf,
  SaywireError,
  type HttpDeclaration,
  type HttpMethod,
  type InputOf,
  type Parsed,
} from '@saywire/protocol';
import type { BaseClient } from './base-client.js';
import { authorization, refusalError, unreachable, type Endpoint } from './endpoint.js';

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

/** Gives what `read` makes of a good reply, and throws any other as a SaywireError. */
export async function exchange<Content>(
  endpoint: Endpoint,
  send: Fetch,
  method: HttpMethod,
  path: string,
  { body, headers: added, query = {}, signal, otherStatuses }: RequestOptions<unknown>,
  limit: AbortSignal | null,
  read: (response: Response) => Promise<Content>,
): Promise<Content> {
  const url = new URL(`${endpoint.name}/${path.replace(/^\//, '')}`);
  for (const [name, value] of Object.entries(query)) {
    if (value !== undefined) url.searchParams.set(name, String(value));
  }
  const isJson = body !== undefined && !(body instanceof Blob || body instanceof FormData);
  const init: RequestInit = {
    method,
    headers: { ...added, ...authorization(endpoint), ...(isJson && { 'content-type': 'application/json' }) },
    body: isJson ? JSON.stringify(body) : (body as BodyInit | undefined),
    // A redirect could carry a sign-in token to another host.
    // For an upload it is an error, since fetch would otherwise keep a copy of the whole body.
    ...(body instanceof FormData ? { redirect: 'error', window: null } : { redirect: 'manual' }),
    signal: signal ?? limit,
  };
  let response: Response, text: string;
  try {
    response = await send(new Request(url, init));
    if (response.ok || otherStatuses?.includes(response.status)) return await read(response);
    text = await response.text();
  } catch (cause) {
    if (signal?.aborted) throw new SaywireError('cancelled', 'The request was cancelled.', { cause });
    throw unreachable(endpoint, cause);
  }
  const { status, headers } = response;
  throw refusalError(endpoint, { status, body: text, retryAfter: headers.get('retry-after') });
}

export const download = (
  endpoint: Endpoint,
  send: Fetch,
  path: string,
  options: RequestOptions<never>,
): Promise<ReadableStream<Uint8Array>> =>
  exchange(endpoint, send, 'GET', path, options, null, async ({ body }) => body ?? new Blob().stream());

export async function request<Reply>(
  endpoint: Endpoint,
  send: Fetch,
  method: HttpMethod,
  path: string,
  options: RequestOptions<Reply>,
): Promise<Reply> {
  const { schema } = options;
  const limit = AbortSignal.timeout(REQUEST_TIMEOUT_MS);
  const read = async (response: Response) => ({ headers: response.headers, text: await response.text() });
  const { headers, text } = await exchange(endpoint, send, method, path, options, limit, read);
  try {
    const reply: unknown =
      text && headers.get('content-type')?.includes('json') ? JSON.parse(text) : text || undefined;
    return schema ? schema.parse(reply) : (reply as Reply);
  } catch (cause) {
    const message = `${endpoint.name} did not answer as a Saywire gateway does. Check the address and its version.`;
    throw new SaywireError('connection_failed', message, { cause, retryable: false });
  }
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
