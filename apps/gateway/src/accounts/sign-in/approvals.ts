import { randomInt } from 'node:crypto';
import { SaywireError, type DeviceStart, type PendingDevice, type SignInClient } from '@saywire/protocol';
import type { Principal } from '../../http/principal.js';
import type { Database } from '../../storage/tables.js';
import type { Accounts } from '../accounts.js';
import { audit } from '../audit-log.js';
import { toScopes, toTime } from '../tables.js';
import { hashToken, newToken } from '../tokens.js';
import { checkOpenSignIns } from './attempts.js';
import { codeExpired } from './identity-provider.js';
import { openSession, type Session } from './sessions.js';

interface ApprovalRow {
  hash: string;
  code: string;
  device: string | null;
  address: string;
  state: 'pending' | 'approved' | 'refused';
  /** The approver and the bounds of their key, which the sign-in inherits. Revoking that key deletes the row. */
  userId: string | null;
  keyId: string | null;
  scopes: string;
  grantsUntil: number | null;
  expiresAt: number;
}

declare module '../../storage/tables.js' {
  interface Tables {
    deviceApprovals: ApprovalRow;
  }
}

const TICKET_PREFIX = 'swa';
const LIFE_SECONDS = 600;
const POLL_SECONDS = 1;
/** No vowels, so it spells no word, and no digits to mistake for letters. */
const LETTERS = 'BCDFGHJKLMNPQRSTVWXZ';

const newCode = (): string => Array.from({ length: 8 }, () => LETTERS[randomInt(LETTERS.length)]).join('');
const shown = (code: string): string => `${code.slice(0, 4)}-${code.slice(4)}`;

export const isApprovalTicket = (ticket: string): boolean => ticket.startsWith(TICKET_PREFIX);

async function findPending(db: Database, typed: string): Promise<ApprovalRow> {
  const code = typed
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[^A-Z]/g, '');
  const row = await db
    .selectFrom('deviceApprovals')
    .selectAll()
    .where('code', '=', code)
    .where('state', '=', 'pending')
    .where('expiresAt', '>', Date.now())
    .executeTakeFirst();
  if (row) return row;
  throw new SaywireError(
    'not_found',
    'No device is waiting with that code. Check it, or start the sign-in again.',
  );
}

/** The device flow with the gateway as its own provider: someone who is signed in types the device's code. */
export class Approvals {
  constructor(
    private readonly accounts: Accounts,
    private readonly sessionDays: number,
  ) {}

  async start(device: string | undefined, address: string): Promise<Omit<DeviceStart, 'verificationUrl'>> {
    const { db } = this.accounts.storage;
    await checkOpenSignIns(db, 'deviceApprovals');
    const [ticket, code] = [newToken(TICKET_PREFIX), newCode()];
    const row = { hash: hashToken(ticket), code, device, address, state: 'pending', scopes: '' } as const;
    await db
      .insertInto('deviceApprovals')
      .values({ ...row, expiresAt: Date.now() + LIFE_SECONDS * 1000 })
      .execute();
    return { ticket, userCode: shown(code), intervalSeconds: POLL_SECONDS, expiresInSeconds: LIFE_SECONDS };
  }

  async describe(code: string): Promise<PendingDevice> {
    const { device, address, expiresAt, ...row } = await findPending(this.accounts.storage.db, code);
    return { code: shown(row.code), device, address, expiresAt: toTime(expiresAt) };
  }

  decide(by: Principal, code: string, approve: boolean): Promise<void> {
    return this.accounts.change(async (db) => {
      const { hash, address } = await findPending(db, code);
      const { user, key, scopes, grantsUntil } = by;
      await db
        .updateTable('deviceApprovals')
        .set({
          state: approve ? 'approved' : 'refused',
          userId: user.id,
          keyId: key?.id ?? null,
          scopes: scopes.join(' '),
          grantsUntil,
        })
        .where('hash', '=', hash)
        .execute();
      await audit(db, by, approve ? 'device.approve' : 'device.refuse', user.name, { address });
    });
  }

  async poll(ticket: string, client: SignInClient): Promise<Session | { intervalSeconds: number }> {
    const hash = hashToken(ticket);
    const row = await this.accounts.storage.db
      .selectFrom('deviceApprovals')
      .selectAll()
      .where('hash', '=', hash)
      .executeTakeFirst();
    if (!row || row.expiresAt <= Date.now()) throw codeExpired();
    if (row.state === 'pending') return { intervalSeconds: POLL_SECONDS };
    if (row.state === 'refused')
      throw new SaywireError(
        'forbidden',
        'The sign-in was refused in the browser. Start again if that was a mistake.',
      );
    return this.accounts.change(async (db) => {
      const { numDeletedRows } = await db
        .deleteFrom('deviceApprovals')
        .where('hash', '=', hash)
        .executeTakeFirst();
      if (!numDeletedRows) throw codeExpired();
      const user = await db
        .selectFrom('users')
        .selectAll()
        .where('id', '=', row.userId)
        .executeTakeFirstOrThrow();
      return openSession(db, user, {
        ...client,
        // It is listed under the name that was approved.
        device: row.device ?? client.device,
        through: 'approval',
        days: this.sessionDays,
        scopes: toScopes(row.scopes),
        grantsUntil: row.grantsUntil,
      });
    });
  }
}
