import {
  linkFragment,
  SaywireError,
  type CreatedLink,
  type LinkInfo,
  type LinkKind,
} from '@saywire/protocol';
import type { Principal } from '../../http/principal.js';
import type { Database } from '../../storage/tables.js';
import { toTime, type UserRow } from '../tables.js';
import { hashToken, newId, newToken } from '../tokens.js';

interface LinkRow {
  id: string;
  userId: string;
  madeByKeyId: string | null;
  hash: string;
  /** With `grantsUntil`, the bounds of the key that made the link, which the sign-in inherits. */
  scopes: string;
  grantsUntil: number | null;
  expiresAt: number;
}

declare module '../../storage/tables.js' {
  interface Tables {
    signInLinks: LinkRow;
  }
}

const LINK_SECONDS: Record<LinkKind, number> = { 'sign-in': 3600, invite: 7 * 86_400 };
const MAX_LINKS_PER_USER = 20;

export async function addLink(
  db: Database,
  maker: Principal,
  user: { id: string; name: string },
  kind: LinkKind,
  seconds = LINK_SECONDS[kind],
): Promise<CreatedLink> {
  await db.deleteFrom('signInLinks').where('expiresAt', '<=', Date.now()).execute();
  const held = await db
    .selectFrom('signInLinks')
    .select('id')
    .where('userId', '=', user.id)
    .orderBy('expiresAt')
    .execute();
  if (held.length >= MAX_LINKS_PER_USER)
    await db.deleteFrom('signInLinks').where('id', '=', held[0]!.id).execute();

  const token = newToken('swl');
  const { grantsUntil } = maker;
  const row = {
    id: newId(),
    userId: user.id,
    madeByKeyId: maker.key?.id ?? null,
    hash: hashToken(token),
    scopes: maker.scopes.join(' '),
    grantsUntil,
    expiresAt: Math.min(Date.now() + seconds * 1000, grantsUntil ?? Infinity),
  };
  await db.insertInto('signInLinks').values(row).execute();
  return {
    id: row.id,
    user: user.name,
    expiresAt: toTime(row.expiresAt),
    fragment: linkFragment(kind, token),
  };
}

export async function findLink(db: Database, token: string): Promise<{ link: LinkRow; user: UserRow }> {
  const link = await db
    .selectFrom('signInLinks')
    .selectAll()
    .where('hash', '=', hashToken(token))
    .where('expiresAt', '>', Date.now())
    .executeTakeFirst();
  const user =
    link && (await db.selectFrom('users').selectAll().where('id', '=', link.userId).executeTakeFirst());
  if (link && user) return { link, user };
  throw new SaywireError(
    'unauthorized',
    'This link has been used, has expired or is incomplete. Ask for a new one.',
  );
}

export async function listLinks(db: Database): Promise<LinkInfo[]> {
  const rows = await db
    .selectFrom('signInLinks')
    .innerJoin('users', 'users.id', 'signInLinks.userId')
    .select(['signInLinks.id', 'users.name as user', 'expiresAt'])
    .where('expiresAt', '>', Date.now())
    .orderBy('expiresAt')
    .execute();
  return rows.map((row) => ({ ...row, expiresAt: toTime(row.expiresAt) }));
}

export async function removeLink(db: Database, id: string): Promise<void> {
  await db.deleteFrom('signInLinks').where('id', '=', id).execute();
}
