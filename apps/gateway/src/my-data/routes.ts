import { api } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import { audit } from '../accounts/audit/audit-log.js';
import { route, type Route } from '../http/route.js';
import { Attempts } from '../accounts/sign-in/attempts.js';
import type { Database } from '../storage/tables.js';
import { archiveOf } from './archive.js';
import type { StoredKind } from '../storage/stored-kind.js';
import { accountRecord } from './account-record.js';
import { eraseAll } from './sweeper.js';

export function myDataRoutes(db: Database, storedKinds: readonly StoredKind[], logger: Logger): Route[] {
  // Each is much work, and adds to the audit log.
  const calls = new Attempts(db, 'exports and deletions from your account');
  return [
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
  ];
}
