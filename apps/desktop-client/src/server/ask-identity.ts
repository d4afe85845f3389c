import { SaywireClient } from '@saywire/client';
import { api, SaywireError, type Identity } from '@saywire/protocol';
import { z } from 'zod';
import type { ServerAccess } from './server-link.js';

const ASK_TIMEOUT_MS = 10_000;

/** Who the server takes us for. An STT server without a gateway has no accounts. Throws if there is no Saywire. */
export async function askIdentity(access: ServerAccess): Promise<Identity | 'refused' | 'no-accounts'> {
  const client = new SaywireClient(access);
  const signal = AbortSignal.timeout(ASK_TIMEOUT_MS);
  try {
    return await client.call(api.me.get, { signal });
  } catch (error) {
    if (signal.aborted)
      throw new SaywireError('not_ready', `${client.url} gave no answer in ${ASK_TIMEOUT_MS / 1000} s.`);
    const { code } = SaywireError.from(error);
    if (code === 'unauthorized') return 'refused';
    if (code !== 'not_found') throw error;
    // The reply is not checked, as an STT server's list lacks the providers that a gateway adds.
    await client.call({ ...api.speech.models, response: z.unknown() }, { signal });
    return 'no-accounts';
  }
}
