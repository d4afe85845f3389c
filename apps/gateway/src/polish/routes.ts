import { api } from '@saywire/protocol';
import type { Feature } from '../feature.js';
import { route } from '../http/route.js';
import type { Quotas } from '../quotas/quotas.js';
import type { Storage } from '../storage/storage.js';
import type { Polisher } from './polisher.js';
import { readTemplates, saveTemplate, removeTemplate, storedTemplates } from './templates.js';

/** `polisher` is called when one is needed: commands that only use the database work without any LLM's key. */
export function assemblePolish(polisher: () => Polisher, storage: Storage, quotas: Quotas): Feature {
  const { db } = storage;
  const routes = [
    route(api.polish.run, async ({ principal, request, body: { text, language, ...order } }) => {
      const calls = await quotas.reservePolish(principal);
      try {
        const service = polisher();
        const vocabulary = await service.vocabulary(principal, order.dictionary);
        const session = await service.openSession(principal, order, vocabulary, calls);
        request.signal.addEventListener('abort', () => session.cancel());
        return await session.finish([{ text, language: language === 'auto' ? undefined : language }]);
      } finally {
        calls.settle();
      }
    }),
    route(api.polish.modes, async ({ principal }) => ({ modes: await polisher().modes(principal) })),
    route(api.templates.list, async ({ principal }) => ({
      templates: await readTemplates(db, principal.user.id),
    })),
    route(api.templates.save, ({ principal, params, body }) =>
      saveTemplate(storage, principal.user.id, { ...params, ...body }),
    ),
    route(api.templates.remove, ({ principal, params }) =>
      removeTemplate(db, principal.user.id, params.name),
    ),
  ];
  return { routes, storedKinds: [storedTemplates(db)] };
}
