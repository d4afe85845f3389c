import { api, SaywireError } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import type { Accounts } from '../accounts/accounts.js';
import { audit } from '../accounts/audit-log.js';
import { Attempts } from '../accounts/sign-in/attempts.js';
import type { Feature } from '../feature.js';
import { route } from '../http/route.js';
import type { BlobStore } from '../storage/blobs/blob-store.js';
import type { StoredKind } from '../storage/stored-kind.js';
import { accountRecord, archiveOf } from './archive.js';
import { eraseAll, readRetention, strayFiles, Sweeper } from './sweeper.js';

/** Export, deletion and retention. Add it last: it works on `storedKinds`, the list of every feature's. */
export function assembleMyData(
  accounts: Accounts,
  storedKinds: readonly StoredKind[],
  blobs: BlobStore,
  logger: Logger,
): Feature & { sweeper: Sweeper } {
  const { storage } = accounts;
  const { db } = storage;
  const sweeper = new Sweeper(db, storedKinds, logger);
  accounts.onUserRemoved = () => sweeper.start();
  sweeper.start();
  // Each is much work, and adds to the audit log.
  const calls = new Attempts(db, 'exports and deletions from your account');
  const routes = [
    route(api.myData.export, async ({ principal, request: { signal } }) => {
      await calls.take(principal.user.id);
      await audit(db, principal, 'data.export', principal.user.name);
      const archive = await archiveOf([accountRecord(db, principal), ...storedKinds], principal.user.id, {
        signal,
        onError: (error) => logger.error({ err: error }, 'An export broke off'),
      });
      const headers = {
        'content-type': 'application/zip',
        'content-disposition': `attachment; filename="saywire-${new Date().toISOString().slice(0, 10)}.zip"`,
        'cache-control': 'no-store',
      };
      return new Response(archive, { headers });
    }),
    route(api.myData.remove, async ({ principal }) => {
      await calls.take(principal.user.id);
      await eraseAll(storedKinds, principal.user.id);
      await audit(db, principal, 'data.delete', principal.user.name);
    }),
    route(api.retention.list, async () => ({ retention: await readRetention(db, storedKinds) })),
    route(api.retention.set, async ({ principal, params: { name }, body: { days } }) => {
      const kinds = await readRetention(db, storedKinds);
      const kind = kinds.find((each) => each.name === name);
      if (!kind) {
        const names = kinds.map((each) => each.name);
        throw new SaywireError(
          'not_found',
          `"${name}" has no retention setting. Choose from: ${names.join(', ')}.`,
        );
      }
      await storage.exclusive('retention', async (db) => {
        await db.deleteFrom('retention').where('name', '=', name).execute();
        if (days !== null) await db.insertInto('retention').values({ name, days }).execute();
        await audit(db, principal, 'retention.set', name, { days });
      });
      sweeper.start();
      return { ...kind, days };
    }),
  ];
  return { routes, storedKinds: [strayFiles(blobs)], sweeper, close: () => sweeper.close() };
}
