import type { Logger } from '@saywire/system';
import type { Accounts } from '../accounts/accounts.js';
import type { BlobStore } from '../blobs/blob-store.js';
import type { Route } from '../http/route.js';
import type { Holding } from './holding.js';
import { ownHoldings, strayFiles } from './own-holdings.js';
import { retentionRoutes } from './retention.js';
import { myDataRoutes } from './routes.js';
import { Sweeper } from './sweeper.js';

/** Call it once every feature has added its holding. */
export function assembleMyData(parts: {
  accounts: Accounts;
  holdings: Holding[];
  blobs: BlobStore;
  logger: Logger;
}): {
  routes: Route[];
  sweeper: Sweeper;
} {
  const { accounts, holdings, blobs, logger } = parts;
  const { storage } = accounts;
  holdings.push(...ownHoldings(storage.db), strayFiles(blobs));
  const sweeper = new Sweeper(storage.db, holdings, logger);
  const sweep = (): void => void sweeper.sweep();
  accounts.onUserRemoved = sweep;
  sweep();
  return {
    routes: [...myDataRoutes(storage.db, holdings, logger), ...retentionRoutes(storage, holdings, sweep)],
    sweeper,
  };
}
