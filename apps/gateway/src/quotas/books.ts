import type { Plan } from '@saywire/protocol';
import { sql } from 'kysely';
import { toPlan } from '../accounts/tables.js';
import { addDailyUsage } from './daily-usage.js';
import { untyped, type Database, type DialectName } from '../storage/tables.js';
import type { Lease } from './lease.js';
import { monthOf } from './month.js';
import { RequestWindow, type RequestBucket } from './request-window.js';
import { noCounts, type Counts } from './standing.js';
import { Tally, type Books } from './tally.js';

/** Far longer than a client goes on trying to resume. */
const MARK_LIFE_MS = 15 * 60_000;
/** A gateway with open meters writes every two seconds. After this long, what they held is free again. */
const GATEWAY_LIFE_MS = 10_000;
/** A gateway that was only cut off still finds its leases for this long, and can report on them. */
const DEAD_GATEWAY_KEPT_MS = 24 * 3_600_000;

declare module '../storage/tables.js' {
  interface Tables {
    /** `recentRequests` holds the last minute's RequestBuckets, as JSON. */
    usage: Counts & { userId: string; month: string; recentRequests: string };
    streamMarks: { userId: string; streamId: string; paidBytes: number; touchedAt: number };
    leases: Lease;
    gateways: { id: string; seenAt: number };
  }
}

/** Whose books are needed, and the mark of which stream. */
export interface Subject {
  userId: string;
  streamId?: string | undefined;
}

export interface OpenBooks {
  tallies: Map<string, Tally>;
  /** Writes what has changed. The users must have been locked before their books were opened. */
  save(): Promise<void>;
}

type User = { id: string; plan: Plan };

/** Gives those who still exist. They are locked in one order, so that two gateways never wait for each other. */
export async function lockUsers(db: Database, dialect: DialectName, subjects: Subject[]): Promise<User[]> {
  if (subjects.length === 0) return [];
  const users = await db
    .selectFrom('users')
    .select(['id', 'plan'])
    .where('id', 'in', [...new Set(subjects.map(({ userId }) => userId))])
    .orderBy('id')
    .$if(dialect === 'postgres', (query) => query.forNoKeyUpdate())
    .execute();
  if (users.length === 0) return [];
  const names = [...new Set(users.map(({ plan }) => plan))];
  const rows = await db.selectFrom('plans').selectAll().where('name', 'in', names).execute();
  const plans = new Map(rows.map((row) => [row.name, toPlan(row)]));
  return users.map(({ id, plan }) => ({ id, plan: plans.get(plan)! }));
}

export async function openBooks(
  db: Database,
  users: User[],
  subjects: Subject[],
  gatewayId: string,
  nowMs: number,
): Promise<OpenBooks> {
  const all = users.length > 0 ? await read(db, users, subjects, nowMs) : [];
  const isShared = all.some(({ leases }) =>
    [...leases.values()].some((lease) => lease.gatewayId !== gatewayId),
  );
  const alive = isShared
    ? await db
        .selectFrom('gateways')
        .select('id')
        .where('seenAt', '>', nowMs - GATEWAY_LIFE_MS)
        .execute()
    : [];
  const gateways = { own: gatewayId, alive: new Set(alive.map(({ id }) => id)) };
  const before = all.map(snapshot);
  return {
    tallies: new Map(all.map((books) => [books.userId, new Tally(books, gateways, nowMs)])),
    async save() {
      await upsert(db, 'gateways', ['id'], [{ id: gatewayId, seenAt: nowMs }]);
      await write(db, all, before, nowMs);
    },
  };
}

async function read(db: Database, users: User[], subjects: Subject[], nowMs: number): Promise<Books[]> {
  const month = monthOf(nowMs);
  const ids = users.map(({ id }) => id);
  const streamIds = subjects.flatMap(({ streamId }) => streamId ?? []);
  const all = new Map<string, Books>();
  for (const { id: userId, plan } of users) {
    const requests = new RequestWindow();
    all.set(userId, { userId, plan, month, used: noCounts(), requests, marks: new Map(), leases: new Map() });
  }
  const usage = db.selectFrom('usage').selectAll().where('userId', 'in', ids).where('month', '=', month.name);
  for (const { userId, audioBytes, replayedBytes, polishCalls, recentRequests } of await usage.execute()) {
    const requests = new RequestWindow(JSON.parse(recentRequests) as RequestBucket[]);
    Object.assign(all.get(userId)!, { used: { audioBytes, replayedBytes, polishCalls }, requests });
  }
  for (const lease of await db.selectFrom('leases').selectAll().where('userId', 'in', ids).execute())
    all.get(lease.userId)!.leases.set(lease.id, lease);
  if (streamIds.length > 0) {
    const marks = db.selectFrom('streamMarks').selectAll().where('userId', 'in', ids);
    const fresh = marks.where('streamId', 'in', streamIds).where('touchedAt', '>', nowMs - MARK_LIFE_MS);
    for (const { userId, streamId, paidBytes } of await fresh.execute())
      all.get(userId)!.marks.set(streamId, paidBytes);
  }
  return [...all.values()];
}

const usageRow = ({ userId, month, used, requests }: Books) => ({
  userId,
  month: month.name,
  ...used,
  recentRequests: JSON.stringify(requests.buckets),
});

const snapshot = (books: Books) => ({
  usage: usageRow(books),
  marks: new Map(books.marks),
  leases: new Map([...books.leases].map(([id, lease]) => [id, { ...lease }])),
});

const differs = <Row extends object>(row: Row, old: Row | undefined): boolean =>
  !old || (Object.keys(row) as (keyof Row)[]).some((name) => row[name] !== old[name]);

async function write(
  db: Database,
  all: Books[],
  before: ReturnType<typeof snapshot>[],
  nowMs: number,
): Promise<void> {
  const pairs = all.map((books, index) => ({ books, old: before[index]! }));
  const changed = pairs.filter(({ books, old }) => differs(usageRow(books), old.usage));
  await upsert(
    db,
    'usage',
    ['userId', 'month'],
    changed.map(({ books }) => usageRow(books)),
  );
  const additions = changed.map(({ books: { userId, used }, old }) => ({
    userId,
    audioBytes: used.audioBytes - old.usage.audioBytes,
    polishCalls: used.polishCalls - old.usage.polishCalls,
  }));
  await addDailyUsage(db, additions, nowMs);

  const marks = pairs.flatMap(({ books: { userId, marks }, old }) =>
    [...marks]
      .filter(([streamId, paidBytes]) => paidBytes !== old.marks.get(streamId))
      .map(([streamId, paidBytes]) => ({ userId, streamId, paidBytes, touchedAt: nowMs })),
  );
  await upsert(db, 'streamMarks', ['userId', 'streamId'], marks);

  const leases = pairs.flatMap(({ books, old }) =>
    [...books.leases.values()].filter((lease) => differs(lease, old.leases.get(lease.id))),
  );
  await upsert(db, 'leases', ['id'], leases);
  const ended = pairs.flatMap(({ books, old }) =>
    [...old.leases.keys()].filter((id) => !books.leases.has(id)),
  );
  if (ended.length > 0) await db.deleteFrom('leases').where('id', 'in', ended).execute();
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

export async function dropOldEntries(db: Database, nowMs: number): Promise<void> {
  await db
    .deleteFrom('streamMarks')
    .where('touchedAt', '<', nowMs - MARK_LIFE_MS)
    .execute();
  await db
    .deleteFrom('gateways')
    .where('seenAt', '<', nowMs - DEAD_GATEWAY_KEPT_MS)
    .execute();
  await db
    .deleteFrom('leases')
    .where('gatewayId', 'not in', db.selectFrom('gateways').select('id'))
    .execute();
}
