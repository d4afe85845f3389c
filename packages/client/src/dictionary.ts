import {
  api,
  type DictionaryChange,
  type DictionaryEntry,
  type DictionaryImport,
  type DictionaryScope,
  type NewDictionaryEntry,
} from '@saywire/protocol';
import type { BaseClient } from './base-client.js';

/** The user's own dictionary or the team's. Made by `SaywireClient.dictionary`. */
export class Dictionary {
  private readonly routes: typeof api.dictionary;

  constructor(
    private readonly client: Pick<BaseClient, 'call'>,
    scope: DictionaryScope,
  ) {
    this.routes = scope === 'team' ? api.teamDictionary : api.dictionary;
  }

  async list(): Promise<DictionaryEntry[]> {
    return (await this.client.call(this.routes.list)).entries;
  }

  /** Changes the entry with the same text, if there is one. */
  add(entry: NewDictionaryEntry): Promise<DictionaryEntry> {
    return this.client.call(this.routes.add, { body: entry });
  }

  change(id: string, change: DictionaryChange): Promise<DictionaryEntry> {
    return this.client.call(this.routes.change, { params: { id }, body: change });
  }

  remove(id: string): Promise<void> {
    return this.client.call(this.routes.remove, { params: { id } });
  }

  clear(): Promise<void> {
    return this.client.call(this.routes.clear, { query: { all: 'true' } });
  }

  /** Adds the entries of a text or CSV file: all of them, or none. */
  import(file: Blob, options: { encoding?: string; columns?: string } = {}): Promise<DictionaryImport> {
    return this.client.call(this.routes.import, { body: file, query: options });
  }

  /** CSV, beginning with the byte-order mark that spreadsheets need. */
  async export(): Promise<string> {
    return `\ufeff${(await this.client.call(this.routes.export)) as string}`;
  }
}
