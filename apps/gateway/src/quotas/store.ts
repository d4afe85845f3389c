import { randomUUID } from 'node:crypto';
import type { Plan } from '@saywire/protocol';
import { sql } from 'kysely';
import { toPlan } from '../accounts/tables.js';
import type { Storage } from '../storage/storage.js';
import { untyped, type Database, type Tables } from '../storage/tables.js';
import { addDailyUsage } from './daily-usage.js';
import { monthOf, RequestWindow, UserUsage, type Counts, type StoredReservation } from './usage.js';

/** How long a stream's payment is remembered. Far longer than a client goes on trying to resume. */
const PAID_KEPT_MS = 15 * 60_000;
/** A gateway with reservations writes every two seconds. After this long without a write, they count no more. */
const GATEWAY_LIFE_MS = 10_000;
/** A gateway that was only cut off still finds its reservations for this long, and can settle them. */
const DEAD_GATEWAY_KEPT_MS = 24 * 3_600_000;
const TIDY_INTERVAL_MS = 15 * 60_000;

// The tables keep the names that they were released with. This file alone translates them.
declare module '../storage/tables.js' {
  interface Tables {
    /** `recentRequests` holds the buckets of a RequestWindow, as JSON. */
    usage: Counts & { userId: string; month: string; recentRequests: string };
    /** `UserUsage.paidUpTo`. */
    streamMarks: { userId: string; streamId: string; paidBytes: number; touchedAt: number };
    /** Reservations. */
    leases: ReturnType<typeof toRow>;
    gateways: { id: string; seenAt: number };
  }
}

const toRow = (userId: string, { used, reserved, ...reservation }: StoredReservation) => ({
  id: reservation.id,
  userId,
  gatewayId: reservation.gatewayId,
  streamId: reservation.streamId ?? null,
  kind: reservation.kind,
  openedAt: reservation.openedAt,
  isRequest: Number(reservation.isRequest),
  mayReplay: Number(reservation.mayReplay),
  position: reservation.position,
  ...{ chargedBytes: used.audioBytes, replayedBytes: used.replayedBytes, polishCalls: used.polishCalls },
  ...{
    heldBytes: reserved.audioBytes,
    heldReplayBytes: reserved.replayedBytes,
    heldCalls: reserved.polishCalls,
  },
});

const fromRow = (row: Tables['leases'], isLive: boolean): StoredReservation => ({
  id: row.id,
  gatewayId: row.gatewayId,
  isLive,
  streamId: row.streamId ?? undefined,
  kind: row.kind,
  openedAt: row.openedAt,
  isRequest: Boolean(row.isRequest),
  mayReplay: Boolean(row.mayReplay),
  position: row.position,
  used: { audioBytes: row.chargedBytes, replayedBytes: row.replayedBytes, polishCalls: row.polishCalls },
  reserved: { audioBytes: row.heldBytes, replayedBytes: row.heldReplayBytes, polishCalls: row.heldCalls },
});

/** Names a user whose usage is needed. What a stream has paid is read only if the stream is named too. */
export interface UsageKey {
  userId: string;
  streamId?: string | undefined;
}

/** By user id. */
type Usages = Map<string, UserUsage>;

/** Reads and writes users' usage for one gateway. */
export class UsageStore {
  readonly gatewayId = randomUUID();
  private tidiedAtMs = 0;

  constructor(
    private readonly storage: Storage,
    private readonly now: () => number,
  ) {}

  /** Takes no lock, so it is only good for showing. */
  async read(userId: string, plan: Plan): Promise<UserUsage> {
    const usages = await this.load(this.storage.db, new Map([[userId, plan]]), [], this.now());
    return usages.get(userId)!;
  }

  /**
   * In one transaction: locks the users, lets `change` work on their usage, and writes what differs. Users who have
   * been removed are left out. Every update also shows that this gateway is alive.
   */
  update<Result>(
    keys: UsageKey[],
    change: (usages: Usages, db: Database) => Result | Promise<Result>,
  ): Promise<Result> {
    return this.storage.transaction(async (db) => {
      const plans = await this.lock(db, keys);
      const nowMs = this.now();
      const streamIds = keys.flatMap(({ streamId }) => streamId ?? []);
      const usages = await this.load(db, plans, streamIds, nowMs);
      const before = toRows(usages);
      const result = await change(usages, db);
      await upsert(db, 'gateways', ['id'], [{ id: this.gatewayId, seenAt: nowMs }]);
      await write(db, before, toRows(usages), nowMs);
      if (nowMs - this.tidiedAtMs > TIDY_INTERVAL_MS) {
        this.tidiedAtMs = nowMs;
        await dropOldRows(db, nowMs);
      }
      return result;
    });
  }

  /** Gives each user's plan. Users are locked in one order, so that two gateways never wait for each other. */
  private async lock(db: Database, keys: UsageKey[]): Promise<Map<string, Plan>> {
    if (keys.length === 0) return new Map();
    const users = await db
      .selectFrom('users')
      .select(['id', 'plan'])
      .where('id', 'in', [...new Set(keys.map(({ userId }) => userId))])
      .orderBy('id')
      .$if(this.storage.dialect === 'postgres', (query) => query.forNoKeyUpdate())
      .execute();
    if (users.length === 0) return new Map();
    const names = [...new Set(users.map(({ plan }) => plan))];
    const rows = await db.selectFrom('plans').selectAll().where('name', 'in', names).execute();
    const plans = new Map(rows.map((row) => [row.name, toPlan(row)]));
    return new Map(users.map(({ id, plan }) => [id, plans.get(plan)!]));
  }

  private async load(
    db: Database,
    plans: Map<string, Plan>,
    streamIds: string[],
    nowMs: number,
  ): Promise<Usages> {
    const usages = new Map([...plans].map(([userId, plan]) => [userId, new UserUsage(plan, nowMs)]));
    if (usages.size === 0) return usages;
    const ids = [...usages.keys()];

    const months = db.selectFrom('usage').selectAll().where('userId', 'in', ids);
    for (const row of await months.where('month', '=', monthOf(nowMs).name).execute()) {
      const usage = usages.get(row.userId)!;
      usage.used = {
        audioBytes: row.audioBytes,
        replayedBytes: row.replayedBytes,
        polishCalls: row.polishCalls,
      };
      usage.requests = new RequestWindow(JSON.parse(row.recentRequests) as RequestWindow['buckets']);
    }

    const reservations = await db.selectFrom('leases').selectAll().where('userId', 'in', ids).execute();
    const live = new Set<string>([this.gatewayId]);
    if (reservations.some(({ gatewayId }) => gatewayId !== this.gatewayId)) {
      const gateways = db.selectFrom('gateways').select('id');
      for (const { id } of await gateways.where('seenAt', '>', nowMs - GATEWAY_LIFE_MS).execute())
        live.add(id);
    }
    for (const row of reservations)
      usages.get(row.userId)!.reservations.set(row.id, fromRow(row, live.has(row.gatewayId)));

    if (streamIds.length === 0) return usages;
    const paid = db.selectFrom('streamMarks').selectAll().where('userId', 'in', ids);
    const recent = paid.where('streamId', 'in', streamIds).where('touchedAt', '>', nowMs - PAID_KEPT_MS);
    for (const { userId, streamId, paidBytes } of await recent.execute())
      usages.get(userId)!.paidUpTo.set(streamId, paidBytes);
    return usages;
  }
}

/** The rows of each table, by their key. */
function toRows(usages: Usages) {
  const rows = {
    usage: new Map<string, Tables['usage']>(),
    streamMarks: new Map<string, Tables['streamMarks']>(),
    leases: new Map<string, Tables['leases']>(),
  };
  for (const [userId, { month, used, requests, paidUpTo, reservations, nowMs }] of usages) {
    const recentRequests = JSON.stringify(requests.buckets);
    rows.usage.set(userId, { userId, month: month.name, ...used, recentRequests });
    for (const [streamId, paidBytes] of paidUpTo)
      rows.streamMarks.set(`${userId} ${streamId}`, { userId, streamId, paidBytes, touchedAt: nowMs });
    for (const [id, reservation] of reservations) rows.leases.set(id, toRow(userId, reservation));
  }
  return rows;
}

type Rows = ReturnType<typeof toRows>;

async function write(db: Database, before: Rows, after: Rows, nowMs: number): Promise<void> {
  const months = changed(before.usage, after.usage);
  await upsert(db, 'usage', ['userId', 'month'], months);
  const additions = months.map(({ userId, audioBytes, polishCalls }) => {
    const old = before.usage.get(userId)!;
    return { userId, audioBytes: audioBytes - old.audioBytes, polishCalls: polishCalls - old.polishCalls };
  });
  await addDailyUsage(db, additions, nowMs);
  await upsert(db, 'streamMarks', ['userId', 'streamId'], changed(before.streamMarks, after.streamMarks));
  await upsert(db, 'leases', ['id'], changed(before.leases, after.leases));
  const ended = [...before.leases.keys()].filter((id) => !after.leases.has(id));
  if (ended.length > 0) await db.deleteFrom('leases').where('id', 'in', ended).execute();
}

function changed<Row extends object>(before: Map<string, Row>, after: Map<string, Row>): Row[] {
  const differs = (row: Row, old: Row | undefined): boolean =>
    !old || (Object.keys(row) as (keyof Row)[]).some((name) => row[name] !== old[name]);
  return [...after].filter(([key, row]) => differs(row, before.get(key))).map(([, row]) => row);
}

async function upsert(db: Database, table: string, key: string[], rows: object[]): Promise<void> {
  if (!rows[0]) return;
  const updates = Object.keys(rows[0]).map((name) => [name, sql.ref(`excluded.${name}`)] as const);
  await untyped(db)
    .insertInto(table)
    .values(rows)
    .onConflict((conflict) => conflict.columns(key).doUpdateSet(Object.fromEntries(updates)))
    .execute();
}

async function dropOldRows(db: Database, nowMs: number): Promise<void> {
  const [paidBefore, seenBefore] = [nowMs - PAID_KEPT_MS, nowMs - DEAD_GATEWAY_KEPT_MS];
  await db.deleteFrom('streamMarks').where('touchedAt', '<', paidBefore).execute();
  await db.deleteFrom('gateways').where('seenAt', '<', seenBefore).execute();
  const known = db.selectFrom('gateways').select('id');
  await db.deleteFrom('leases').where('gatewayId', 'not in', known).execute();
}
