import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import type { SaywireError, Scope } from '@saywire/protocol';
import type { TokenCheck } from '@saywire/serving';
import type { Context } from 'hono';
import type { z } from 'zod';
import type { Principal } from './principal.js';

/** Anyone; anyone with a valid key; or a key with that scope. Only admins have `admin` and `metrics`. */
export type Access = 'public' | 'signed-in' | Scope;

type Schema = z.ZodType | undefined;
type Parsed<S extends Schema> = S extends z.ZodType ? z.output<S> : undefined;
type Reply<S extends Schema> = Response | (S extends z.ZodType ? z.input<S> : unknown);

export interface Call<A extends Access = Access, Params = unknown, Query = unknown, Body = unknown> {
  principal: A extends 'public' ? undefined : Principal;
  params: Params;
  query: Query;
  body: Body;
  request: Request;
  /** For the headers and cookies of a reply. */
  context: Context;
}

interface Common {
  /** With `:name` for a parameter. */
  path: string;
  summary: string;
  /** Lets in the holder of a token from the settings, who is no user: the handler must not need a principal. */
  alsoAdmits?: TokenCheck;
  /** For a compatible API, whose errors have another shape. Retry-After is added to it. */
  errorBody?(error: SaywireError): unknown;
}

export interface HttpRoute<
  A extends Access = Access,
  Params extends Schema = Schema,
  Query extends Schema = Schema,
  Body extends Schema = Schema,
  Output extends Schema = Schema,
> extends Common {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  access: A;
  params?: Params;
  /** A name that is repeated arrives as an array. */
  query?: Query;
  /** JSON, read and validated before the handler runs. */
  body?: Body;
  maxBodyBytes?: number;
  /** By media type, bodies that the handler reads from `request` itself. For the OpenAPI document. */
  accepts?: Record<string, z.ZodType>;
  /** The handler's result is sent through it, as JSON. With none the reply is 204, unless it is a Response. */
  response?: Output;
  /** Other media types that the handler may answer in. For the OpenAPI document. */
  produces?: string[];
  status?: 200 | 201 | 202;
  handler(call: Call<A, Parsed<Params>, Parsed<Query>, Parsed<Body>>): Reply<Output> | Promise<Reply<Output>>;
}

/** The arguments of ws's `handleUpgrade`. */
export interface Upgrade {
  request: IncomingMessage;
  socket: Duplex;
  head: Buffer;
  url: URL;
  requestId: string;
}

export interface SocketRoute extends Common {
  method: 'WEBSOCKET';
  access: Exclude<Access, 'public'>;
  /** For the OpenAPI document: the route reads `url` itself. */
  query?: z.ZodType;
  /** Throwing refuses the upgrade. */
  upgrade(upgrade: Upgrade, principal: Principal): void | Promise<void>;
  /** A browser cannot read an HTTP refusal. Return true after accepting the socket to say why there. */
  refuse?(upgrade: Upgrade, error: SaywireError): boolean;
}

export type Route = HttpRoute | SocketRoute;

/** Declares a route. Validation, access checks and the OpenAPI document all come from the declaration. */
export function route<
  A extends Access,
  Params extends Schema = undefined,
  Query extends Schema = undefined,
  Body extends Schema = undefined,
  Output extends Schema = undefined,
>(declaration: HttpRoute<A, Params, Query, Body, Output>): HttpRoute {
  return declaration as unknown as HttpRoute;
}

export const socketRoute = (declaration: Omit<SocketRoute, 'method'>): SocketRoute => ({
  method: 'WEBSOCKET',
  ...declaration,
});
