import { SaywireClient } from '@saywire/client';
import { expect, test, vi } from 'vitest';
import { startTestGateway } from '../harness.js';

vi.mock('@saywire/cleanup', async (original) => ({
  ...(await original()),
  cleanUp: () => {
    throw new TypeError('A broken rule');
  },
}));

test('a fault in a rule costs no words', async () => {
  const gateway = await startTestGateway();
  const client = new SaywireClient({ url: gateway.url, apiKey: (await gateway.addUser()).key });
  expect(await client.polish({ mode: 'clean', text: 'um, keep these words' })).toMatchObject({
    text: 'um, keep these words',
    mode: 'raw',
    fallback: { reason: 'rules_failed' },
  });
});
