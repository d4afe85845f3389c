import {
  DICTIONARY_PATHS,
  dictionaryEntrySchema,
  dictionaryImportSchema,
  dictionarySchema,
  type DictionaryChange,
  type DictionaryEntry,
  type DictionaryImport,
  type DictionaryScope,
  type NewDictionaryEntry,
} from '@saywire/protocol';
import type { BaseClient } from './base-client.js';

/** The user's own dictionary or the team's. Made by `SaywireClient.dictionary`. */
export class Dictionary {
  private readonly path: string;

  constructor(
    private readonly client: Pick<BaseClient, 'request'>,
    scope: DictionaryScope,
  ) {
    this.path = DICTIONARY_PATHS[scope];
  }

  async list(): Promise<DictionaryEntry[]> {
    return (await this.client.request('GET', this.path, { schema: dictionarySchema })).entries;
  }

  /** Changes the entry with the same text, if there is one. */
  add(entry: NewDictionaryEntry): Promise<DictionaryEntry> {
    return this.client.request('POST', this.path, { body: entry, schema: dictionaryEntrySchema });
  }

  change(id: string, change: DictionaryChange): Promise<DictionaryEntry> {
    return this.client.request('PATCH', `${this.path}/${encodeURIComponent(id)}`, {
      body: change,
      schema: dictionaryEntrySchema,
    });
  }

  remove(id: string): Promise<void> {
    return this.client.request('DELETE', `${this.path}/${encodeURIComponent(id)}`);
  }

  clear(): Promise<void> {
    return this.client.request('DELETE', this.path, { query: { all: true } });
  }

  /** Adds the entries of a text or CSV file: all of them, or none. */
  import(file: Blob, options: { encoding?: string; columns?: string } = {}): Promise<DictionaryImport> {
    return this.client.request('POST', `${this.path}/import`, {
      body: file,
      query: options,
      schema: dictionaryImportSchema,
    });
  }

  /** CSV, beginning with the byte-order mark that spreadsheets need. */
  async export(): Promise<string> {
    return `\ufeff${await this.client.request<string>('GET', `${this.path}/export`)}`;
  }
}
