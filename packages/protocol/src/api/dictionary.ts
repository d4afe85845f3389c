import { z } from 'zod';
import { LIMITS } from '../limits.js';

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
