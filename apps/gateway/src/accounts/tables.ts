import type { KeyInfo, Plan, Role, Scope, User } from '@saywire/protocol';

export interface PlanRow extends Omit<Plan, 'cloudAllowed'> {
  cloudAllowed: number;
}

export interface UserRow {
  id: string;
  name: string;
  /** The name in lower case, which is what must be unique. */
  foldedName: string;
  role: Role;
  plan: string;
  cloudAllowed: number;
  disabled: number;
  lastSignInAt: number | null;
  createdAt: number;
}

export interface KeyRow {
  id: string;
  userId: string;
  hash: string;
  hint: string;
  name: string;
  kind: KeyInfo['kind'];
  /** Separated by spaces. */
  scopes: string;
  createdAt: number;
  expiresAt: number | null;
  /** No key made with this one may last longer. A person's own sign-in has no such bound. */
  grantsUntil: number | null;
  lastUsedAt: number | null;
}

declare module '../storage/tables.js' {
  interface Tables {
    plans: PlanRow;
    users: UserRow;
    keys: KeyRow;
    /** Users whose files may still be in the blob store. */
    removedUsers: { id: string; removedAt: number };
  }
}

export const toTime = (ms: number): string => new Date(ms).toISOString();
export const toScopes = (stored: string): Scope[] => (stored ? (stored.split(' ') as Scope[]) : []);
export const toPlan = (row: PlanRow): Plan => ({ ...row, cloudAllowed: row.cloudAllowed === 1 });

export function toUser({ id, name, role, plan, cloudAllowed, disabled, createdAt }: UserRow): User {
  const flags = { cloudAllowed: cloudAllowed === 1, disabled: disabled === 1 };
  return { id, name, role, plan, ...flags, createdAt: toTime(createdAt) };
}

export function toKeyInfo(row: KeyRow, user: string): KeyInfo {
  return {
    id: row.id,
    user,
    name: row.name,
    kind: row.kind,
    hint: row.hint,
    scopes: toScopes(row.scopes),
    createdAt: toTime(row.createdAt),
    expiresAt: row.expiresAt === null ? null : toTime(row.expiresAt),
    lastUsedAt: row.lastUsedAt === null ? null : toTime(row.lastUsedAt),
  };
}
