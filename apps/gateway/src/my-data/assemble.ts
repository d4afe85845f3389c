import type { Logger } from '@saywire/system';
import type { Accounts } from '../accounts/accounts.js';
import type { BlobStore } from '../storage/blobs/blob-store.js';
import type { StoredKind } from '../storage/stored-kind.js';
import { Readable } from 'node:stream';
import { retentionRoutes } from './retention.js';
import { myDataRoutes } from './routes.js';
import { Sweeper } from './sweeper.js';
import type { Feature } from '../feature.js';

/** Blobs that no row names any more, as after a crash in mid-upload or the removal of their user. It comes last. */
export const strayFiles = (blobs: BlobStore): StoredKind => ({
  name: 'files',
  export: () => Readable.from([]),
  async erase(userId) {
    for await (const { key } of blobs.list(`${userId}/`)) await blobs.delete(key);
  },
});

/** Call it once every feature has added its stored kinds. */
export function assembleMyData(parts: {
  accounts: Accounts;
  storedKinds: StoredKind[];
  blobs: BlobStore;
  logger: Logger;
}): Feature & { sweeper: Sweeper } {
  const { accounts, storedKinds, blobs, logger } = parts;
  const { storage } = accounts;
  storedKinds.push(strayFiles(blobs));
  const sweeper = new Sweeper(storage.db, storedKinds, logger);
  const sweep = (): void => sweeper.start();
  accounts.onUserRemoved = sweep;
  sweep();
  return {
    routes: [
      ...myDataRoutes(storage.db, storedKinds, logger),
      ...retentionRoutes(storage, storedKinds, sweep),
    ],
    sweeper,
    close: () => sweeper.close(),
  };
}
