import { wireErrorSchema } from '@saywire/protocol';
import { VERSION } from '@saywire/system';
import { z } from 'zod';
import { SESSION_COOKIE } from './credentials.js';
import type { HttpRoute, Route } from './route.js';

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

function exchange({ body, accepts, response, produces = [], status = 200 }: HttpRoute): {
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
  return {
    ...(inputs.length > 0 && { requestBody: { required: true, content } }),
    replies: hasContent
      ? { [status]: { description: 'Success', content: outputs } }
      : { 204: { description: 'Done' } },
  };
}

function operation(route: Route): object {
  const { access, path, summary } = route;
  const isSocket = route.method === 'WEBSOCKET';
  const { requestBody, replies } = isSocket
    ? { replies: { 101: { description: 'A WebSocket' } } }
    : exchange(route);
  const scopes = access === 'signed-in' ? [] : [access];
  const words = path.match(/[a-z\d]+/gi)!.filter((word) => word !== 'v1');
  const failure = route.errorBody ? {} : { schema: { $ref: '#/components/schemas/Error' } };
  return {
    operationId: [isSocket ? 'open' : route.method.toLowerCase(), ...words].join('_'),
    tags: [words[0]],
    summary,
    security: access === 'public' ? [] : [{ key: scopes }, { cookie: scopes }],
    parameters: [...(isSocket ? [] : parameters('path', route.params)), ...parameters('query', route.query)],
    requestBody,
    responses: {
      ...replies,
      default: { description: 'A refusal or failure', content: { [JSON_TYPE]: failure } },
    },
  };
}

export function openApiDocument(routes: readonly Route[]): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes) {
    const methods = (paths[route.path.replace(/:(\w+)(\{[^}]*\})?/g, '{$1}')] ??= {});
    methods[route.method === 'WEBSOCKET' ? 'get' : route.method.toLowerCase()] = operation(route);
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Saywire', version: VERSION, license: { name: 'MIT', identifier: 'MIT' } },
    servers: [{ url: '.' }],
    paths,
    components: {
      schemas: { Error: jsonSchema(z.object({ error: wireErrorSchema }), 'output') },
      securitySchemes: {
        key: { type: 'http', scheme: 'bearer' },
        cookie: { type: 'apiKey', in: 'cookie', name: SESSION_COOKIE },
      },
    },
  };
}
