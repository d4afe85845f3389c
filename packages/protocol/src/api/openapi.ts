import { z } from 'zod';
import { wireErrorSchema } from '../errors.js';
import type { HttpDeclaration, RouteDeclaration } from './route.js';

type Documented = RouteDeclaration & {
  /** The default is made from the method and the path. */
  operationId?: string;
  /** Set on a route of another vendor's API, whose errors have that vendor's shape. */
  errorBody?: unknown;
};

export interface ApiFacts {
  title: string;
  version: string;
  /** The ways to present a key, by name. Any one of them will do. */
  securitySchemes?: Record<string, object>;
  /** Schemas that no route names, such as those of events. */
  schemas?: Record<string, z.ZodType>;
}

const JSON_TYPE = 'application/json';

function jsonSchema(schema: z.ZodType, io: 'input' | 'output'): z.core.JSONSchema.JSONSchema {
  const { $schema, ...rest } = z.toJSONSchema(schema, { io, unrepresentable: 'any' });
  return rest;
}

function parameters(place: 'path' | 'query', schema: z.ZodType | undefined): object[] {
  const { properties = {}, required = [] } = schema ? jsonSchema(schema, 'input') : {};
  return Object.entries(properties).map(([name, property]) => ({
    name,
    in: place,
    required: place === 'path' || required.includes(name),
    schema: property,
  }));
}

function exchange({
  body,
  accepts,
  response,
  produces = [],
  status = 200,
  otherStatuses = [],
}: HttpDeclaration): {
  requestBody?: object;
  replies: object;
} {
  const inputs = Object.entries({ ...(body && { [JSON_TYPE]: body }), ...accepts });
  const content = Object.fromEntries(
    inputs.map(([type, schema]) => [type, { schema: jsonSchema(schema, 'input') }]),
  );
  const outputs = {
    ...Object.fromEntries(produces.map((type) => [type, {}])),
    ...(response && { [JSON_TYPE]: { schema: jsonSchema(response, 'output') } }),
  };
  const hasContent = response || produces.length > 0;
  // An empty body is read as an empty object.
  const required = !body?.safeParse({}).success;
  return {
    ...(inputs.length > 0 && { requestBody: { required, content } }),
    replies: hasContent
      ? {
          ...Object.fromEntries(
            otherStatuses.map((other) => [other, { description: 'See the reply', content: outputs }]),
          ),
          [status]: { description: 'Success', content: outputs },
        }
      : { 204: { description: 'Done' } },
  };
}

function operation(route: Documented, schemes: string[]): object {
  const { access, path, summary } = route;
  const isSocket = route.method === 'WEBSOCKET';
  const { requestBody, replies } = isSocket
    ? { replies: { 101: { description: 'A WebSocket' } } }
    : exchange(route);
  const scopes = access === 'signed-in' ? [] : [access];
  const words = path.match(/[a-z\d]+/gi)!.filter((word) => word !== 'v1');
  const failure = route.errorBody ? {} : { schema: { $ref: '#/components/schemas/Error' } };
  return {
    operationId: route.operationId ?? [isSocket ? 'open' : route.method.toLowerCase(), ...words].join('_'),
    tags: [words[0]],
    summary,
    security: access === 'public' ? [] : schemes.map((scheme) => ({ [scheme]: scopes })),
    parameters: [...(isSocket ? [] : parameters('path', route.params)), ...parameters('query', route.query)],
    requestBody,
    responses: {
      ...replies,
      default: { description: 'A refusal or failure', content: { [JSON_TYPE]: failure } },
    },
  };
}

export function openApiDocument(
  routes: readonly Documented[],
  { title, version, securitySchemes = {}, schemas }: ApiFacts,
): object {
  const named = Object.entries({ ...schemas, Error: z.object({ error: wireErrorSchema }) });
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes) {
    const methods = (paths[route.path.replace(/:(\w+)/g, '{$1}')] ??= {});
    methods[route.method === 'WEBSOCKET' ? 'get' : route.method.toLowerCase()] = operation(
      route,
      Object.keys(securitySchemes),
    );
  }
  return {
    openapi: '3.1.0',
    info: { title, version, license: { name: 'MIT', identifier: 'MIT' } },
    servers: [{ url: '.' }],
    paths,
    components: {
      schemas: Object.fromEntries(named.map(([name, schema]) => [name, jsonSchema(schema, 'output')])),
      securitySchemes,
    },
  };
}
