import {
  DICTIONARY_LIMITS,
  DICTIONARY_PATHS,
  dictionaryChangeSchema,
  dictionaryEntrySchema,
  dictionaryImportSchema,
  dictionarySchema,
  newDictionaryEntrySchema,
  type DictionaryScope,
} from '@saywire/protocol';
import { readBody } from '@saywire/serving';
import { z } from 'zod';
import type { Principal } from '../http/principal.js';
import { route, type Route } from '../http/route.js';
import type { Storage } from '../storage/storage.js';
import { DictionaryStore } from './dictionary-store.js';

const params = z.object({ id: z.string().max(100) });

function routesOf(storage: Storage, scope: DictionaryScope): Route[] {
  const path = DICTIONARY_PATHS[scope];
  const [name, access] =
    scope === 'team' ? (["the team's dictionary", 'admin'] as const) : (['your dictionary', 'data'] as const);
  const store = (principal: Principal): DictionaryStore => new DictionaryStore(storage, principal, scope);
  return [
    route({
      method: 'GET',
      path,
      summary: `List ${name}, best ranked first`,
      access: 'data',
      response: dictionarySchema,
      handler: async ({ principal }) => ({ entries: await store(principal).list() }),
    }),
    route({
      method: 'POST',
      path,
      summary: `Add an entry to ${name}, or change the one with the same text`,
      access,
      body: newDictionaryEntrySchema,
      response: dictionaryEntrySchema,
      handler: async ({ principal, body }) => (await store(principal).save([body])).entries[0]!,
    }),
    route({
      method: 'DELETE',
      path,
      summary: `Empty ${name}`,
      access,
      query: z.object({ all: z.literal('true', 'add ?all=true to remove every entry.') }),
      handler: ({ principal }) => store(principal).remove(),
    }),
    route({
      method: 'POST',
      path: `${path}/import`,
      summary: `Add the entries of a text or CSV file to ${name}`,
      access,
      query: z.object({ encoding: z.string().max(40).optional(), columns: z.string().max(200).optional() }),
      accepts: { 'text/csv': z.string(), 'text/plain': z.string() },
      response: dictionaryImportSchema,
      async handler({ principal, query, request }) {
        const bytes = await readBody(request, DICTIONARY_LIMITS.fileBytes);
        const { parseDictionaryFile } = await import('./dictionary-file.js');
        const { entries, headingLines } = parseDictionaryFile(bytes, query);
        return { ...(await store(principal).save(entries)), headingLines };
      },
    }),
    route({
      method: 'GET',
      path: `${path}/export`,
      summary: `Download ${name} as CSV`,
      access: 'data',
      produces: ['text/csv'],
      async handler({ principal }) {
        const { formatDictionaryFile } = await import('./dictionary-file.js');
        const headers = {
          'content-type': 'text/csv; charset=utf-8',
          'content-disposition': `attachment; filename="${scope}-dictionary.csv"`,
          'cache-control': 'no-store',
        };
        return new Response(formatDictionaryFile(await store(principal).list()), { headers });
      },
    }),
    route({
      method: 'PATCH',
      path: `${path}/:id`,
      summary: `Change an entry of ${name}`,
      access,
      params,
      body: dictionaryChangeSchema,
      response: dictionaryEntrySchema,
      handler: ({ principal, params, body }) => store(principal).change(params.id, body),
    }),
    route({
      method: 'DELETE',
      path: `${path}/:id`,
      summary: `Remove an entry from ${name}`,
      access,
      params,
      handler: ({ principal, params }) => store(principal).remove(params.id),
    }),
  ];
}

export const dictionaryRoutes = (storage: Storage): Route[] => [
  ...routesOf(storage, 'personal'),
  ...routesOf(storage, 'team'),
];
