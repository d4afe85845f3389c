import { api } from '@saywire/protocol';
import { route, type Route } from '../http/route.js';
import type { Quotas } from '../quotas/quotas.js';
import type { Polisher } from './polisher.js';

export function polishRoutes(polisher: () => Polisher, quotas: Quotas): Route[] {
  return [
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
  ];
}
