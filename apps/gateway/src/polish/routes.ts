import { POLISH_PATH, polishModesSchema, polishRequestSchema, polishResultSchema } from '@saywire/protocol';
import { route, type Route } from '../http/route.js';
import type { QuotaLedger } from '../quotas/ledger.js';
import type { Polisher } from './polisher.js';

const MAX_REQUEST_BYTES = 2 * 1024 * 1024;

export function polishRoutes(polisher: () => Polisher, quotas: QuotaLedger): Route[] {
  return [
    route({
      method: 'POST',
      path: POLISH_PATH,
      summary: 'Clean up, tidy, translate, compose or rewrite text',
      access: 'speech',
      body: polishRequestSchema,
      maxBodyBytes: MAX_REQUEST_BYTES,
      response: polishResultSchema,
      async handler({ principal, request, body: { text, language, ...order } }) {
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
      },
    }),
    route({
      method: 'GET',
      path: `${POLISH_PATH}/modes`,
      summary: 'List the polish modes, and which of them you can use',
      access: 'speech',
      response: polishModesSchema,
      handler: async ({ principal }) => ({ modes: await polisher().modes(principal) }),
    }),
  ];
}
