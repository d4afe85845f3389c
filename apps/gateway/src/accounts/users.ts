import { DEFAULT_PLAN, SaywireError, type NewUser, type User, type UserChange } from '@saywire/protocol';
import type { Database } from '../storage/tables.js';
import { findPlan } from './plans.js';
import { toUser, type UserRow } from './tables.js';
import { newId } from './tokens.js';

const fold = (name: string): string => name.normalize('NFKC').toLowerCase();

export const userNamed = (db: Database, name: string): Promise<UserRow | undefined> =>
  db.selectFrom('users').selectAll().where('foldedName', '=', fold(name)).executeTakeFirst();

export async function findUser(db: Database, name: string): Promise<UserRow> {
  const user = await userNamed(db, name);
  if (user) return user;
  throw new SaywireError('not_found', `No user is called "${name}". Add one with \`saywire users add\`.`);
}

/** The owner is the longest-standing admin who is not disabled. */
export const findOwner = (db: Database): Promise<UserRow | undefined> =>
  db
    .selectFrom('users')
    .selectAll()
    .where('role', '=', 'admin')
    .where('disabled', '=', 0)
    .orderBy('createdAt')
    .orderBy('id')
    .limit(1)
    .executeTakeFirst();

export async function listUsers(db: Database): Promise<User[]> {
  return (await db.selectFrom('users').selectAll().orderBy('foldedName').execute()).map(toUser);
}

async function applyChange(db: Database, user: UserRow, change: UserChange): Promise<UserRow> {
  const name = change.name ?? user.name;
  const namesake = await userNamed(db, name);
  if (namesake && namesake.id !== user.id) {
    throw new SaywireError(
      'conflict',
      `There is already a user called "${namesake.name}". Choose another name.`,
    );
  }
  return {
    ...user,
    name,
    foldedName: fold(name),
    role: change.role ?? user.role,
    plan: (await findPlan(db, change.plan ?? user.plan)).name,
    cloudAllowed: Number(change.cloudAllowed ?? user.cloudAllowed),
    disabled: Number(change.disabled ?? user.disabled),
  };
}

/** Runs after a change, so that the transaction is undone. */
async function keepAnAdmin(db: Database, { name }: UserRow): Promise<void> {
  if (await findOwner(db)) return;
  throw new SaywireError('conflict', `${name} is the last admin. Make someone else an admin first.`);
}

export async function addUser(db: Database, user: NewUser): Promise<User> {
  const defaults = {
    role: 'member',
    plan: DEFAULT_PLAN,
    cloudAllowed: 1,
    disabled: 0,
    lastSignInAt: null,
  } as const;
  const blank = { id: newId(), name: '', foldedName: '', createdAt: Date.now(), ...defaults };
  const row = await applyChange(db, blank, user);
  await db.insertInto('users').values(row).execute();
  return toUser(row);
}

export async function changeUser(db: Database, name: string, change: UserChange): Promise<User> {
  const before = await findUser(db, name);
  const { id, ...columns } = await applyChange(db, before, change);
  await db.updateTable('users').set(columns).where('id', '=', id).execute();
  await keepAnAdmin(db, before);
  return toUser({ id, ...columns });
}

/** Every table that holds a user's data refers to `users` with `on delete cascade`. */
export async function removeUser(db: Database, name: string): Promise<User> {
  const user = await findUser(db, name);
  await db.deleteFrom('users').where('id', '=', user.id).execute();
  await db.insertInto('removedUsers').values({ id: user.id, removedAt: Date.now() }).execute();
  await keepAnAdmin(db, user);
  return toUser(user);
}
