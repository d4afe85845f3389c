import { createLogger } from '@saywire/system';
import { Accounts } from './accounts/accounts.js';
import { assembleAccounts } from './accounts/routes.js';
import { assembleDictionary } from './dictionary/routes.js';
import type { GatewayOptions } from './gateway.js';
import { createApp } from './http/app.js';
import { presentedKey, type RequestHeaders } from './http/credentials.js';
import type { Principal } from './http/principal.js';
import { Polisher } from './polish/polisher.js';
import { assemblePolish } from './polish/routes.js';
import { assembleQuotas } from './quotas/routes.js';
import type { GatewaySettings } from './settings.js';
import { openStorage, type StorageOptions } from './storage/storage.js';
import { voiceRoutes } from './voices/routes.js';

export interface LocalApi {
  fetch(request: Request): Promise<Response>;
  close(): Promise<void>;
}

/** The routes that need only the database, with no port, whether or not a gateway runs. No key means the owner. */
export async function openLocalApi(
  { server, polish }: Pick<GatewaySettings, 'server' | 'polish'>,
  options: GatewayOptions & Pick<StorageOptions, 'mustExist'>,
): Promise<LocalApi> {
  const { dataFolder, mustExist, secret, logger = createLogger({ name: 'gateway' }) } = options;
  const storage = await openStorage({
    dataFolder,
    mustExist,
    databaseUrl: secret?.('SAYWIRE_DATABASE_URL'),
    logger,
  });
  try {
    const accounts = await Accounts.open(storage, server, logger);
    const { quotas, routes: usageRoutes } = assembleQuotas(storage, logger);
    const polisher = (): Polisher => new Polisher(storage.db, polish, (name) => secret?.(name), logger);
    const routes = [
      ...assembleAccounts(accounts, server.publicUrl).routes,
      ...usageRoutes,
      ...assemblePolish(polisher, storage, quotas).routes,
      ...assembleDictionary(storage).routes,
      ...voiceRoutes(storage),
    ];
    const authenticate = (headers: RequestHeaders): Promise<Principal> => {
      const key = presentedKey(headers);
      return key ? accounts.ofKey(key) : accounts.ofOwner();
    };
    const app = createApp({ routes, accounts: { authenticate, checkOrigin() {} }, logger });
    return {
      fetch: async (request) => app.fetch(request),
      close: () => quotas.close().finally(() => storage.close()),
    };
  } catch (error) {
    await storage.close();
    throw error;
  }
}
