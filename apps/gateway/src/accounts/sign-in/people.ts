import { accountNameSchema } from '@saywire/protocol';
import type { Database } from '../../storage/tables.js';
import { audit } from '../audit-log.js';
import type { UserRow } from '../tables.js';
import { addUser, findUser, userNamed } from '../users.js';
import type { Person } from './identity-provider.js';

declare module '../../storage/tables.js' {
  interface Tables {
    identities: { issuer: string; subject: string; userId: string };
  }
}

/** Leaves room for a number after it. */
const MAX_NAME_CHARS = 45;

export function toAccountName(given: string): string {
  const words = given.match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}.@_+'’-]*/gu) ?? [];
  return accountNameSchema.safeParse([...words.join(' ')].slice(0, MAX_NAME_CHARS).join('')).data ?? 'user';
}

/** A newcomer always gets a new account: matching by name would hand "owner" to whoever has that name elsewhere. */
export async function userFor(db: Database, person: Person, plan: string): Promise<UserRow> {
  const { issuer, subject } = person;
  const known = await db
    .selectFrom('identities')
    .innerJoin('users', 'users.id', 'identities.userId')
    .selectAll('users')
    .where('issuer', '=', issuer)
    .where('subject', '=', subject)
    .executeTakeFirst();
  if (known) return known;

  const wanted = toAccountName(person.name);
  let name = wanted;
  for (let number = 2; await userNamed(db, name); number++) name = `${wanted}-${number}`;
  const user = await addUser(db, { name, plan });
  await db.insertInto('identities').values({ issuer, subject, userId: user.id }).execute();
  await audit(db, { user, key: null }, 'user.join', name, { issuer, plan: user.plan });
  return findUser(db, name);
}
