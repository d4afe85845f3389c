import type { IncomingMessage } from 'node:http';
import { SaywireError } from '@saywire/protocol';
import type { Context } from 'hono';
import { sql } from 'kysely';
import type { Database } from '../../storage/tables.js';
import { hashToken } from '../tokens.js';

export const ATTEMPTS_PER_MINUTE = 20;
const WINDOW_MS = 60_000;
const MAX_OPEN_SIGN_INS = 10_000;

/** Anyone can write X-Forwarded-For, so only the entries that our own proxies add are believed. */
export function callerAddress(context: Context, trustedProxies: number): string {
  const forwarded =
    trustedProxies > 0 && context.req.header('x-forwarded-for')?.split(',').at(-trustedProxies);
  if (forwarded) return forwarded.trim().slice(0, 64);
  return (context.env as { incoming?: IncomingMessage }).incoming?.socket.remoteAddress ?? '';
}

/** Anyone may start a sign-in, so their number is bounded. Drops the expired ones, and throws if too many are left. */
export async function checkOpenSignIns(
  db: Database,
  table: 'deviceSignIns' | 'deviceApprovals',
): Promise<void> {
  await db.deleteFrom(table).where('expiresAt', '<=', Date.now()).execute();
  const { open } = await db
    .selectFrom(table)
    .select(db.fn.countAll<number>().as('open'))
    .executeTakeFirstOrThrow();
  if (open < MAX_OPEN_SIGN_INS) return;
  throw new SaywireError('overloaded', 'Too many sign-ins are under way. Try again soon.', {
    retryAfterMs: 60_000,
  });
}

declare module '../../storage/tables.js' {
  interface Tables {
    signInAttempts: { id: string; count: number; endsAt: number };
  }
}

/** Counts one kind of attempt from each address, for a minute from its first, across all gateways. */
export class Attempts {
  constructor(
    private readonly db: Database,
    /** As the refusal names them. Each kind is counted apart. */
    private readonly kind: string,
  ) {}

  /** Counts an attempt, or refuses an address that has had its share. */
  async take(address: string, now = Date.now()): Promise<void> {
    await this.check(address, now);
    await this.db.deleteFrom('signInAttempts').where('endsAt', '<=', now).execute();
    const { count, endsAt } = await this.db
      .insertInto('signInAttempts')
      .values({ id: this.idOf(address), count: 1, endsAt: now + WINDOW_MS })
      .onConflict((conflict) => conflict.column('id').doUpdateSet({ count: sql`sign_in_attempts.count + 1` }))
      .returning(['count', 'endsAt'])
      .executeTakeFirstOrThrow();
    if (count > ATTEMPTS_PER_MINUTE) throw this.tooMany(endsAt - now);
  }

  /** Only a wrong token counts, so that a whole office behind one address can sign in at once. */
  async guard<Result>(address: string, work: () => Promise<Result>): Promise<Result> {
    await this.check(address, Date.now());
    try {
      return await work();
    } catch (error) {
      if (error instanceof SaywireError && error.code === 'unauthorized') await this.take(address);
      throw error;
    }
  }

  /** Only reads, so that a flood from one address causes no writes. */
  private async check(address: string, now: number): Promise<void> {
    const window = await this.db
      .selectFrom('signInAttempts')
      .selectAll()
      .where('id', '=', this.idOf(address))
      .executeTakeFirst();
    if (window && window.endsAt > now && window.count >= ATTEMPTS_PER_MINUTE)
      throw this.tooMany(window.endsAt - now);
  }

  private idOf(address: string): string {
    return hashToken(`${this.kind} ${address}`);
  }

  private tooMany(retryAfterMs: number): SaywireError {
    const message = `There have been too many ${this.kind}. Try again in a minute.`;
    return new SaywireError('rate_limited', message, { retryAfterMs });
  }
}
