import { api, DICTIONARY_LIMITS, type DictionaryScope } from '@saywire/protocol';
import { readBody } from '@saywire/serving';
import type { Feature } from '../feature.js';
import type { Principal } from '../http/principal.js';
import { route, type Route } from '../http/route.js';
import type { Storage } from '../storage/storage.js';
import { DictionaryStore, storedDictionaries } from './dictionary-store.js';

function routesOf(storage: Storage, scope: DictionaryScope): Route[] {
  const declared = scope === 'team' ? api.teamDictionary : api.dictionary;
  const store = (principal: Principal): DictionaryStore => new DictionaryStore(storage, principal, scope);
  return [
    route(declared.list, async ({ principal }) => ({ entries: await store(principal).list() })),
    route(declared.add, async ({ principal, body }) => (await store(principal).save([body])).entries[0]!),
    route(declared.clear, ({ principal }) => store(principal).remove()),
    route(declared.import, async ({ principal, query, request }) => {
      const bytes = await readBody(request, DICTIONARY_LIMITS.fileBytes);
      const { parseDictionaryFile } = await import('./dictionary-file.js');
      const { entries, headingLines } = parseDictionaryFile(bytes, query);
      return { ...(await store(principal).save(entries)), headingLines };
    }),
    route(declared.export, async ({ principal }) => {
      const { formatDictionaryFile } = await import('./dictionary-file.js');
      const headers = {
        'content-type': 'text/csv; charset=utf-8',
        'content-disposition': `attachment; filename="${scope}-dictionary.csv"`,
        'cache-control': 'no-store',
      };
      return new Response(formatDictionaryFile(await store(principal).list()), { headers });
    }),
    route(declared.change, ({ principal, params, body }) => store(principal).change(params.id, body)),
    route(declared.remove, ({ principal, params }) => store(principal).remove(params.id)),
  ];
}

export const assembleDictionary = (storage: Storage): Feature => ({
  routes: [...routesOf(storage, 'personal'), ...routesOf(storage, 'team')],
  storedKinds: [storedDictionaries(storage.db)],
});
