import { MAX_USAGE_DAYS } from '@saywire/protocol';
import { listKeys } from '../accounts/keys.js';
import type { Principal } from '../http/principal.js';
import { readUsageHistory } from '../quotas/daily-usage.js';
import type { Database } from '../storage/tables.js';
import { jsonFile, type StoredKind } from '../storage/stored-kind.js';

/** It is exported, but goes only with the account: deleting one's data must not renew a quota. */
export const accountRecord = (
  db: Database,
  { user, plan, scopes }: Principal,
): Pick<StoredKind, 'name' | 'export'> => ({
  name: 'account',
  async *export(userId) {
    yield jsonFile('account.json', { format: 1, exportedAt: new Date().toISOString(), user, plan });
    const { days } = await readUsageHistory(db, { days: MAX_USAGE_DAYS, userId });
    const used = days.flatMap(({ activeUsers, ...day }) => (activeUsers > 0 ? day : []));
    yield jsonFile('usage.json', used);
    if (scopes.includes('keys')) yield jsonFile('keys.json', await listKeys(db, { userId }));
  },
});
