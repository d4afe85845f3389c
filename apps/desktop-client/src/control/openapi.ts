import { wireErrorSchema } from '@saywire/protocol';
import { VERSION } from '@saywire/system';
import { z } from 'zod';
import { controlEventSchema } from './events.js';
import { ROUTES, type Route } from './routes.js';

function jsonSchema(schema: z.ZodType, io: 'input' | 'output' = 'output'): z.core.JSONSchema.BaseSchema {
  const { $schema, ...rest } = z.toJSONSchema(schema, { io, unrepresentable: 'any' });
  return rest;
}

const json = (schema: object): object => ({ 'application/json': { schema } });

function responseOf({ reply }: Route): object {
  if (!reply) return { 204: { description: 'Done' } };
  if (typeof reply !== 'string') return { 200: { description: 'Done', content: json(jsonSchema(reply)) } };
  const description = reply === 'text/event-stream' ? "Each event's data is an Event, as JSON" : 'The file';
  return { 200: { description, content: { [reply]: { schema: { type: 'string' } } } } };
}

function operationOf(operationId: string, route: Route): object {
  const input = route.input && jsonSchema(route.input, 'input');
  const query = route.method === 'GET' ? Object.entries(input?.properties ?? {}) : [];
  const id = { name: 'id', in: 'path', required: true, schema: { type: 'string' } };
  return {
    operationId,
    summary: route.summary,
    parameters: [
      ...(route.path.includes(':id') ? [id] : []),
      ...query.map(([name, schema]) => ({ name, in: 'query', schema })),
    ],
    ...(input &&
      route.method !== 'GET' && { requestBody: { required: Boolean(input.required), content: json(input) } }),
    responses: {
      ...responseOf(route),
      default: { description: 'Refused', content: json({ $ref: '#/components/schemas/Error' }) },
    },
  };
}

export function openApiDocument(): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const [name, route] of Object.entries<Route>(ROUTES)) {
    (paths[route.path.replace(':id', '{id}')] ??= {})[route.method.toLowerCase()] = operationOf(name, route);
  }
  const schemas = {
    Event: jsonSchema(controlEventSchema),
    Error: jsonSchema(z.object({ error: wireErrorSchema })),
  };
  return {
    openapi: '3.1.0',
    info: { title: 'Saywire desktop control', version: VERSION },
    paths,
    components: { schemas },
  };
}
