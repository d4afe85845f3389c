import { api } from '@saywire/protocol';
import { route, type Route } from '../http/route.js';
import type { QuotaLedger } from '../quotas/ledger.js';
import type { Polisher } from './polisher.js';

export function polishRoutes(polisher: () => Polisher, quotas: QuotaLedger): Route[] {
  return [
    route(api.polish.run, async ({ principal, request, body: { text, language, ...order } }) => {
      const calls = await quotas.polishCalls(principal);
      try {
        const service = polisher();
        const vocabulary = await service.vocabulary(principal, order.dictionary);
        const job = await service.job(principal, order, vocabulary, calls);
        request.signal.addEventListener('abort', () => job.cancel());
        return await job.finish([{ text, language: language === 'auto' ? undefined : language }]);
      } finally {
        calls.close();
      }
    }),
    route(api.polish.modes, async ({ principal }) => ({ modes: await polisher().modes(principal) })),
  ];
}
