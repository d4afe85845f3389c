import { MY_DATA_PATH } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import { z } from 'zod';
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
    route({
      method: 'GET',
      path: MY_DATA_PATH,
      summary: 'Download all that is stored for you, as a ZIP file',
      access: 'data',
      produces: ['application/zip'],
      async handler({ principal, request: { signal } }) {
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
      },
    }),
    route({
      method: 'DELETE',
      path: MY_DATA_PATH,
      summary: 'Delete all your content. Your account, keys and usage stay',
      access: 'data',
      query: z.object({ all: z.literal('true', 'add ?all=true to delete all your data.') }),
      async handler({ principal }) {
        await calls.take(principal.user.id);
        await eraseAll(storedKinds, principal.user.id);
        await audit(db, principal, 'data.delete', principal.user.name);
      },
    }),
  ];
}
