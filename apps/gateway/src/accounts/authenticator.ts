import { SaywireError } from '@saywire/protocol';
import { checkRequestOrigin, type Logger } from '@saywire/system';
import { presentedKey, readHeader, sessionKey, type RequestHeaders } from '../http/credentials.js';
import { scopesOfRole, type Principal } from '../http/principal.js';
import type { ServerSettings } from '../http/settings.js';
import type { Database } from '../storage/tables.js';
import { toKeyInfo, toPlan, toScopes, toUser, type KeyRow, type UserRow } from './tables.js';
import { hashToken } from './tokens.js';
import { findOwner, findUser } from './users.js';

const LAST_USED_PRECISION_MS = 60_000;
const GET_A_KEY = 'Run `saywire login`, or send an API key as "Authorization: Bearer KEY".';

const unauthorized = (cause: string): SaywireError =>
  new SaywireError('unauthorized', `${cause} ${GET_A_KEY}`);

/** Turns a request into a principal. Nothing is cached, so a change made by any process holds at once. */
export class Authenticator {
  constructor(
    private readonly db: Database,
    private readonly server: ServerSettings,
    private readonly logger: Logger,
  ) {}

  /** Takes the headers of a request or of a WebSocket upgrade. */
  async authenticate(headers: RequestHeaders): Promise<Principal> {
    this.checkOrigin(headers);
    const key = presentedKey(headers) ?? sessionKey(headers);
    if (this.server.auth) {
      if (!key) throw unauthorized('You are not signed in.');
      return this.ofKey(key);
    }
    if (!key) return this.ofOwner();
    // Many tools insist on sending some key.
    return this.ofKey(key).catch(() => this.ofOwner());
  }

  /** A page that holds a key may use it from anywhere. The cookie and an open server are for our own pages. */
  checkOrigin(headers: RequestHeaders): void {
    const { auth, host, allowedOrigins, publicUrl } = this.server;
    if (auth && presentedKey(headers) !== undefined) return;
    // A plain GET, as for an image, names no origin. A browser still says whether another site caused it.
    const isForeign = /^(cross|same)-site$/.test(readHeader(headers, 'sec-fetch-site') ?? '');
    const isVisit = readHeader(headers, 'sec-fetch-dest') === 'document';
    const origin = readHeader(headers, 'origin') ?? (isForeign && !isVisit ? 'null' : undefined);
    checkRequestOrigin(
      { host: readHeader(headers, 'host'), origin },
      {
        // A name rebound to this machine gets no cookie, so only an open server has to know its own names.
        listenHost: auth ? '0.0.0.0' : host,
        allowedOrigins: publicUrl ? [publicUrl, ...allowedOrigins] : allowedOrigins,
      },
    );
  }

  async ofKey(key: string): Promise<Principal> {
    const { db } = this;
    const row = await db.selectFrom('keys').selectAll().where('hash', '=', hashToken(key)).executeTakeFirst();
    const user =
      row && (await db.selectFrom('users').selectAll().where('id', '=', row.userId).executeTakeFirst());
    if (!row || !user) throw unauthorized('That key is not known here, or has been revoked.');
    const now = Date.now();
    if (row.expiresAt !== null && row.expiresAt <= now) throw unauthorized('That key has expired.');
    const principal = await this.build(user, row);
    if (now - (row.lastUsedAt ?? 0) > LAST_USED_PRECISION_MS) {
      db.updateTable('keys')
        .set({ lastUsedAt: now })
        .where('id', '=', row.id)
        .execute()
        .catch((error: unknown) => this.logger.warn({ err: error }, 'The use of a key was not recorded'));
    }
    return principal;
  }

  /** For a protocol with no sign-in of its own, which the settings charge to one user. */
  async ofUser(name: string): Promise<Principal> {
    return this.build(await findUser(this.db, name));
  }

  async ofOwner(): Promise<Principal> {
    return this.build((await findOwner(this.db))!);
  }

  private async build(row: UserRow, key?: KeyRow): Promise<Principal> {
    if (row.disabled) throw accountDisabled();
    const user = toUser(row);
    const plan = toPlan(
      await this.db.selectFrom('plans').selectAll().where('name', '=', row.plan).executeTakeFirstOrThrow(),
    );
    return {
      user,
      plan,
      scopes: scopesOfRole(user.role).filter((scope) => !key || toScopes(key.scopes).includes(scope)),
      key: key ? toKeyInfo(key, user.name) : null,
      cloudAllowed: user.cloudAllowed && plan.cloudAllowed,
      grantsUntil: key?.grantsUntil ?? null,
    };
  }
}

export const accountDisabled = (): SaywireError =>
  new SaywireError('unauthorized', 'This account is disabled. Ask an admin to enable it.');
