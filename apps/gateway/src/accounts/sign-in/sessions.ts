import { SCOPES, type Scope, type SignedIn, type SignInClient } from '@saywire/protocol';
import type { Context } from 'hono';
import { setCookie } from 'hono/cookie';
import { SESSION_COOKIE } from '../../http/credentials.js';
import type { Database } from '../../storage/tables.js';
import { audit } from '../audit-log.js';
import { accountDisabled } from '../authenticator.js';
import { addKey } from '../keys.js';
import { toUser, type UserRow } from '../tables.js';

export interface SessionTerms extends SignInClient {
  /** For the audit log. */
  through: string;
  days: number;
  scopes?: readonly Scope[];
  grantsUntil?: number | null;
}

export interface Session extends Required<SignedIn> {
  expiresAt: number;
}

/** A sign-in is a key like any other, so it is listed, revoked and watched in the same way. */
export async function openSession(db: Database, user: UserRow, terms: SessionTerms): Promise<Session> {
  if (user.disabled) throw accountDisabled();
  const { client, device, through, days, scopes = SCOPES, grantsUntil = null } = terms;
  const expiresAt = Math.min(Date.now() + days * 86_400_000, grantsUntil ?? Infinity);
  const { id, key } = await addKey(db, user, {
    name: device ?? client,
    kind: client === 'browser' ? 'browser' : 'login',
    scopes,
    expiresAt,
    grantsUntil,
  });
  await db.updateTable('users').set({ lastSignInAt: Date.now() }).where('id', '=', user.id).execute();
  await audit(db, { user, key: { id } }, 'sign-in', user.name, { through, client });
  return { user: toUser(user), key, expiresAt };
}

export function setSessionCookie(context: Context, key: string, maxAgeSeconds: number): void {
  // Behind a proxy that ends TLS, the page's origin is what shows that the browser uses HTTPS.
  const secure = context.req.header('origin')?.startsWith('https:') ?? false;
  setCookie(context, SESSION_COOKIE, key, {
    httpOnly: true,
    sameSite: 'Strict',
    path: '/',
    secure,
    maxAge: maxAgeSeconds,
  });
}

/** A browser's key goes into a cookie that its scripts cannot read, and nowhere else. */
export function handOver(
  context: Context,
  { client }: SignInClient,
  { user, key, expiresAt }: Session,
): SignedIn {
  if (client !== 'browser') return { user, key };
  setSessionCookie(context, key, Math.ceil((expiresAt - Date.now()) / 1000));
  return { user };
}
