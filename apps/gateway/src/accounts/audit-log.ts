import type { AuditEntry } from '@saywire/protocol';
import type { Generated } from 'kysely';
import type { Database } from '../storage/tables.js';
import { toTime } from './tables.js';

declare module '../storage/tables.js' {
  interface Tables {
    /** Names are copied in, so that an entry outlives the users in it. */
    auditLog: {
      id: Generated<number>;
      at: number;
      actor: string;
      keyId: string | null;
      action: string;
      target: string;
      details: string;
    };
  }
}

export interface Actor {
  user: { name: string };
  key: { id: string } | null;
}

/** Give it the transaction that makes the change. `details` must hold no secret and none of a user's words. */
export async function audit(
  db: Database,
  by: Actor,
  action: string,
  target: string,
  details: object = {},
): Promise<void> {
  const who = { actor: by.user.name, keyId: by.key?.id ?? null };
  await db
    .insertInto('auditLog')
    .values({ at: Date.now(), ...who, action, target, details: JSON.stringify(details) })
    .execute();
}

/** Newest first. */
export async function readAudit(
  db: Database,
  page: { limit: number; before?: number | undefined },
): Promise<AuditEntry[]> {
  const rows = await db
    .selectFrom('auditLog')
    .selectAll()
    .where('id', '<', page.before ?? Number.MAX_SAFE_INTEGER)
    .orderBy('id', 'desc')
    .limit(page.limit)
    .execute();
  return rows.map((row) => ({
    ...row,
    at: toTime(row.at),
    details: JSON.parse(row.details) as AuditEntry['details'],
  }));
}
