import { SaywireClient } from '@saywire/client';
import type { ProviderHealth } from '@saywire/protocol';
import { homeFolders } from '@saywire/system';
import { reachableUrl, readOwnerKey, runningGateways } from '@saywire/system/owner-files';

const TIMEOUT_MS = 10_000;

/** As the gateway on this machine finds it. Undefined if none answers. With `check`, it calls each LLM first. */
export async function readHealth({
  check,
}: {
  check?: boolean | undefined;
}): Promise<ProviderHealth[] | undefined> {
  const { data } = homeFolders();
  const [[listening], apiKey] = await Promise.all([runningGateways(data), readOwnerKey(data)]);
  if (!listening) return undefined;
  try {
    const admin = new SaywireClient({ url: reachableUrl(listening), apiKey }).admin();
    const { providers } = await admin.health({ signal: AbortSignal.timeout(TIMEOUT_MS) });
    return await Promise.all(
      providers.map(async (each) => (check && each.kind === 'llm' ? admin.checkLlm(each.name) : each)),
    );
  } catch {
    return undefined;
  }
}
