import {
  SaywireError,
  type CreatedKey,
  type KeyInfo,
  type NewKey,
  type Role,
  type Scope,
} from '@saywire/protocol';
import { scopesOfRole, type Principal } from '../http/principal.js';
import type { Database } from '../storage/tables.js';
import { toKeyInfo, toTime, type KeyRow } from './tables.js';
import { hashToken, newId, newToken } from './tokens.js';

const MAX_KEYS_PER_KIND = 1000;
const HINT_CHARS = 9;

export interface KeyTerms extends Pick<KeyRow, 'name' | 'kind' | 'expiresAt' | 'grantsUntil'> {
  scopes: readonly Scope[];
}

/** The terms of an API key that `maker` asks for, never wider or longer than the maker's own. */
export function apiKeyTerms(
  maker: Pick<Principal, 'scopes' | 'grantsUntil'>,
  role: Role,
  wanted: NewKey,
): KeyTerms {
  const grantable = scopesOfRole(role).filter((scope) => maker.scopes.includes(scope));
  const excess = wanted.scopes?.find((scope) => !grantable.includes(scope));
  if (excess) {
    const cause = maker.scopes.includes(excess)
      ? 'is for admins'
      : 'is wider than the key that you are using';
    throw new SaywireError('forbidden', `The "${excess}" scope ${cause}. Leave it out.`);
  }
  const scopes = grantable.filter((scope) => wanted.scopes?.includes(scope) ?? true);
  if (scopes.length === 0) {
    throw new SaywireError('forbidden', 'Your key has no scope that a member may hold. Use a wider key.');
  }
  const { grantsUntil } = maker;
  const expiresAt = wanted.expiresInSeconds ? Date.now() + wanted.expiresInSeconds * 1000 : grantsUntil;
  if (grantsUntil !== null && expiresAt! > grantsUntil) {
    const message = `A new key cannot outlast the one that you are using. Let it expire by ${toTime(grantsUntil)}.`;
    throw new SaywireError('forbidden', message);
  }
  return { name: wanted.name ?? 'API key', kind: 'api', scopes, expiresAt, grantsUntil: expiresAt };
}

async function makeRoom(db: Database, userId: string, kind: KeyRow['kind']): Promise<void> {
  await db.deleteFrom('keys').where('userId', '=', userId).where('expiresAt', '<=', Date.now()).execute();
  const held = await db
    .selectFrom('keys')
    .select('id')
    .where('userId', '=', userId)
    .where('kind', '=', kind)
    .orderBy((row) => row.fn.coalesce('lastUsedAt', 'createdAt'))
    .execute();
  if (held.length < MAX_KEYS_PER_KIND) return;
  if (kind === 'api') {
    throw new SaywireError(
      'limit_exceeded',
      `A user may hold ${MAX_KEYS_PER_KIND} API keys. Revoke some first.`,
    );
  }
  // Someone who cannot sign in cannot tidy up either, so the longest unused sign-in gives way.
  await db.deleteFrom('keys').where('id', '=', held[0]!.id).execute();
}

export async function addKey(
  db: Database,
  user: { id: string; name: string },
  terms: KeyTerms,
): Promise<CreatedKey> {
  await makeRoom(db, user.id, terms.kind);
  const key = newToken('sw');
  const row = {
    ...terms,
    id: newId(),
    userId: user.id,
    hash: hashToken(key),
    hint: key.slice(0, HINT_CHARS),
    scopes: terms.scopes.join(' '),
    createdAt: Date.now(),
    lastUsedAt: null,
  };
  await db.insertInto('keys').values(row).execute();
  return { key, ...toKeyInfo(row, user.name) };
}

export async function listKeys(db: Database, only: { userId?: string; id?: string }): Promise<KeyInfo[]> {
  const rows = await db
    .selectFrom('keys')
    .innerJoin('users', 'users.id', 'keys.userId')
    .selectAll('keys')
    .select('users.name as userName')
    .$if(only.userId !== undefined, (query) => query.where('userId', '=', only.userId!))
    .$if(only.id !== undefined, (query) => query.where('keys.id', '=', only.id!))
    .orderBy('keys.createdAt')
    .execute();
  return rows.map((row) => toKeyInfo(row, row.userName));
}

/** With `userId`, another user's key looks the same as one that does not exist. */
export async function revokeKey(db: Database, which: { id: string; userId?: string }): Promise<KeyInfo> {
  const [key] = await listKeys(db, which);
  if (!key) throw new SaywireError('not_found', 'No key has that id. See `saywire keys list`.');
  // Whoever stole the key may have made links with it.
  await db.deleteFrom('signInLinks').where('madeByKeyId', '=', key.id).execute();
  await db.deleteFrom('keys').where('id', '=', key.id).execute();
  return key;
}
