import { z } from 'zod';
import { LIMITS } from '../limits.js';
import { idParams, type RouteGroup } from './route.js';

export const DICTIONARY_PATHS = { personal: '/v1/dictionary', team: '/v1/team/dictionary' } as const;
export type DictionaryScope = keyof typeof DICTIONARY_PATHS;

export const DICTIONARY_LIMITS = {
  entries: 20_000,
  /** Of all the entries of one dictionary together. */
  totalChars: 2_000_000,
  replacementChars: 500,
  snippetChars: 10_000,
  noteChars: 500,
  fileBytes: 8_000_000,
} as const;

/** A term is favoured in recognition. A replacement or snippet is written where its `text` was said. */
export const DICTIONARY_KINDS = ['term', 'replacement', 'snippet'] as const;

const fields = z.object({
  kind: z.enum(DICTIONARY_KINDS),
  text: z.string().trim().min(1).max(LIMITS.hotwordChars),
  replacement: z.string().max(DICTIONARY_LIMITS.snippetChars),
  note: z.string().trim().max(DICTIONARY_LIMITS.noteChars),
  enabled: z.boolean(),
});

export const dictionaryEntrySchema = fields.extend({ id: z.string(), updatedAt: z.string() });
export type DictionaryEntry = z.infer<typeof dictionaryEntrySchema>;
export const dictionarySchema = z.object({ entries: z.array(dictionaryEntrySchema) });

export const dictionaryChangeSchema = fields.partial();
export type DictionaryChange = z.infer<typeof dictionaryChangeSchema>;
/** If the dictionary has this `text` already, in any case, the fields that are given change that entry. */
export const newDictionaryEntrySchema = dictionaryChangeSchema.required({ text: true });
export type NewDictionaryEntry = z.infer<typeof newDictionaryEntrySchema>;

export const dictionaryImportSchema = z.object({
  added: z.int(),
  updated: z.int(),
  unchanged: z.int(),
  /** The lines that were read as a title or a header. */
  headingLines: z.array(z.int()),
});
export type DictionaryImport = z.infer<typeof dictionaryImportSchema>;

function routesOf(scope: DictionaryScope) {
  const path = DICTIONARY_PATHS[scope];
  const [name, access] =
    scope === 'team' ? (["the team's dictionary", 'admin'] as const) : (['your dictionary', 'data'] as const);
  return {
    list: {
      method: 'GET',
      path,
      summary: `List ${name}, best ranked first`,
      access: 'data',
      response: dictionarySchema,
    },
    add: {
      method: 'POST',
      path,
      summary: `Add an entry to ${name}, or change the one with the same text`,
      access,
      body: newDictionaryEntrySchema,
      response: dictionaryEntrySchema,
    },
    clear: {
      method: 'DELETE',
      path,
      summary: `Empty ${name}`,
      access,
      query: z.object({ all: z.literal('true', 'add ?all=true to remove every entry.') }),
    },
    import: {
      method: 'POST',
      path: `${path}/import`,
      summary: `Add the entries of a text or CSV file to ${name}`,
      access,
      query: z.object({ encoding: z.string().max(40).optional(), columns: z.string().max(200).optional() }),
      accepts: { 'text/csv': z.string(), 'text/plain': z.string() },
      response: dictionaryImportSchema,
    },
    export: {
      method: 'GET',
      path: `${path}/export`,
      summary: `Download ${name} as CSV`,
      access: 'data',
      produces: ['text/csv'],
    },
    change: {
      method: 'PATCH',
      path: `${path}/:id`,
      summary: `Change an entry of ${name}`,
      access,
      params: idParams,
      body: dictionaryChangeSchema,
      response: dictionaryEntrySchema,
    },
    remove: {
      method: 'DELETE',
      path: `${path}/:id`,
      summary: `Remove an entry from ${name}`,
      access,
      params: idParams,
    },
  } as const satisfies RouteGroup;
}

export const dictionaryApi = routesOf('personal');
export const teamDictionaryApi = routesOf('team');
