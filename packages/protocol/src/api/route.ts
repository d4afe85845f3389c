// A route is declared once, as data. The server validates and checks access by the declaration, the OpenAPI
// document is made from it, and the SDK's `call` takes its types from it.
import { z } from 'zod';
import type { Scope } from './accounts.js';

/** Anyone; anyone with a valid key; or a key with that scope. Only admins have `admin` and `metrics`. */
export type Access = 'public' | 'signed-in' | Scope;

export type HttpMethod = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

export const NDJSON = 'application/x-ndjson';

interface Common {
  /** With `:name` for a parameter. */
  path: string;
  summary: string;
  access: Access;
  /** A name that is repeated arrives as an array. */
  query?: z.ZodType;
}

export interface HttpDeclaration extends Common {
  method: HttpMethod;
  params?: z.ZodType;
  /** JSON, which is read and validated before the handler runs. */
  body?: z.ZodType;
  maxBodyBytes?: number;
  /** By media type, bodies that the handler reads itself, such as uploads. */
  accepts?: Record<string, z.ZodType>;
  /** The JSON reply. With neither this nor `produces`, the reply is 204. */
  response?: z.ZodType;
  /** Other media types that the reply may have. */
  produces?: readonly string[];
  status?: 200 | 201 | 202;
  /** Statuses outside 2xx that carry `response` too, in place of an error. */
  otherStatuses?: readonly number[];
}

export interface SocketDeclaration extends Common {
  method: 'WEBSOCKET';
}

export type RouteDeclaration = HttpDeclaration | SocketDeclaration;

/** A feature's routes, by name. */
export type RouteGroup = Record<string, RouteDeclaration>;

export const idParams = z.object({ id: z.string().max(100) });

type SchemaField = 'params' | 'query' | 'body' | 'response';

/** What a part of a request or reply is once it has been validated. Undefined if the route has no such part. */
export type Parsed<Route, Field extends SchemaField> =
  Route extends Record<Field, infer Schema extends z.ZodType> ? z.output<Schema> : undefined;

/** A part that may be left out when all of its own fields may. */
type Part<Field extends string, Value> = object extends Value
  ? { [_ in Field]?: Value }
  : { [_ in Field]: Value };

/** A query is text on the wire, so its schema accepts anything. Callers give the values that it is read as. */
type QueryOf<Schema extends z.ZodType> = {
  [Name in keyof z.input<Schema>]: z.output<Schema>[Name & keyof z.output<Schema>];
};

/** What a caller gives to a route. */
export type InputOf<Route extends HttpDeclaration> = (Route extends { params: infer Params extends z.ZodType }
  ? { params: z.input<Params> }
  : unknown) &
  (Route extends { query: infer Query extends z.ZodType } ? Part<'query', QueryOf<Query>> : unknown) &
  (Route extends { body: infer Body extends z.ZodType }
    ? Part<'body', z.input<Body>>
    : Route extends { accepts: object }
      ? { body: Blob | FormData }
      : unknown);

/** The route's path, with each parameter in its place. */
export const pathOf = ({ path }: Pick<RouteDeclaration, 'path'>, params: object = {}): string =>
  path.replace(/:(\w+)/g, (_, name: string) => encodeURIComponent((params as Record<string, string>)[name]!));
