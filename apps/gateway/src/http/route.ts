import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import type { Access, HttpDeclaration, Parsed, SaywireError, SocketDeclaration } from '@saywire/protocol';
import type { TokenCheck } from '@saywire/serving';
import type { Context } from 'hono';
import type { z } from 'zod';
import type { Principal } from './principal.js';

export interface Call<Declared extends HttpDeclaration> {
  principal: Declared['access'] extends 'public' ? undefined : Principal;
  params: Parsed<Declared, 'params'>;
  query: Parsed<Declared, 'query'>;
  body: Parsed<Declared, 'body'>;
  request: Request;
  /** For the headers and cookies of a reply. */
  context: Context;
}

/** Anything but a Response is sent through the declaration's `response`, as JSON. */
type Reply<Declared> =
  Response | (Declared extends { response: infer Schema extends z.ZodType } ? z.input<Schema> : unknown);

/** What only the server needs to know of a route. */
interface ServerOptions {
  /** Lets in the holder of a token from the settings, who is no user: the handler must not need a principal. */
  alsoAdmits?: TokenCheck;
  /** For a compatible API, whose errors have another shape. Retry-After is added to it. */
  errorBody?(error: SaywireError): unknown;
}

export interface HttpRoute extends HttpDeclaration, ServerOptions {
  handler(call: Record<keyof Call<HttpDeclaration>, unknown>): unknown;
}

/** The arguments of ws's `handleUpgrade`. */
export interface Upgrade {
  request: IncomingMessage;
  socket: Duplex;
  head: Buffer;
  url: URL;
  requestId: string;
}

interface SocketHandlers {
  /** Throwing refuses the upgrade. The declaration's `query` is only documented: read it from `url`. */
  upgrade(upgrade: Upgrade, principal: Principal): void | Promise<void>;
  /** A browser cannot read an HTTP refusal. Return true after accepting the socket to say why there. */
  refuse?(upgrade: Upgrade, error: SaywireError): boolean;
}

export type SocketRoute = SocketDeclaration & ServerOptions & SocketHandlers;

export type Route = HttpRoute | SocketRoute;

/** Serves a declaration, usually one of the protocol's `api`. The handler gets a caller and input that have been checked. */
export const route = <const Declared extends HttpDeclaration & ServerOptions>(
  declaration: Declared,
  handler: (call: Call<Declared>) => Reply<Declared> | Promise<Reply<Declared>>,
): HttpRoute => ({ ...declaration, handler });

export const socketRoute = (
  declaration: SocketDeclaration & ServerOptions & { access: Exclude<Access, 'public'> },
  handlers: SocketHandlers,
): SocketRoute => ({ ...declaration, ...handlers });
