import { BYTES_PER_SECOND, type UsageHistory } from '@saywire/protocol';
import { sql } from 'kysely';
import type { Database } from '../storage/tables.js';

export const DAY_MS = 86_400_000;

interface Addition {
  userId: string;
  audioBytes: number;
  polishCalls: number;
}

declare module '../storage/tables.js' {
  interface Tables {
    /** For charts. Quotas go by the month's own row. `day` is YYYY-MM-DD in UTC. */
    dailyUsage: Addition & { day: string };
  }
}

const dayOf = (ms: number): string => new Date(ms).toISOString().slice(0, 10);

/** Give it the transaction that charges the same amounts to the month, so that the two agree. */
export async function addDailyUsage(db: Database, additions: Addition[], nowMs = Date.now()): Promise<void> {
  // At the turn of a month a user has two additions, and PostgreSQL changes no row twice in one statement.
  const rows = new Map<string, Addition & { day: string }>();
  for (const { userId, audioBytes, polishCalls } of additions) {
    if (audioBytes === 0 && polishCalls === 0) continue;
    const row = rows.get(userId) ?? { userId, day: dayOf(nowMs), audioBytes: 0, polishCalls: 0 };
    row.audioBytes += audioBytes;
    row.polishCalls += polishCalls;
    rows.set(userId, row);
  }
  if (rows.size === 0) return;
  await db
    .insertInto('dailyUsage')
    .values([...rows.values()])
    .onConflict((conflict) =>
      conflict.columns(['userId', 'day']).doUpdateSet({
        audioBytes: sql`daily_usage.audio_bytes + excluded.audio_bytes`,
        polishCalls: sql`daily_usage.polish_calls + excluded.polish_calls`,
      }),
    )
    .execute();
}

/** A call that was given back just after midnight can leave a day below nothing. */
const amounts = ({ audioBytes = 0, polishCalls = 0 } = {}) => ({
  audioSeconds: Math.max(0, audioBytes) / BYTES_PER_SECOND,
  polishCalls: Math.max(0, polishCalls),
});

/** Everyone's, without `userId`. */
export async function readUsageHistory(
  db: Database,
  { days, userId }: { days: number; userId?: string | undefined },
  nowMs = Date.now(),
): Promise<UsageHistory> {
  const period = Array.from({ length: days }, (_, index) => dayOf(nowMs - (days - 1 - index) * DAY_MS));
  const sums = db
    .selectFrom('dailyUsage')
    .where('day', '>=', period[0]!)
    .$if(userId !== undefined, (query) => query.where('userId', '=', userId!))
    .select(({ fn }) => [
      fn.sum<number>('audioBytes').as('audioBytes'),
      fn.sum<number>('polishCalls').as('polishCalls'),
    ]);
  const [dayRows, userRows] = await Promise.all([
    sums
      .select(['day', db.fn.countAll<number>().as('activeUsers')])
      .groupBy('day')
      .execute(),
    sums.innerJoin('users', 'users.id', 'userId').select('name').groupBy('name').orderBy('name').execute(),
  ]);
  const byDay = new Map(dayRows.map((row) => [row.day, row]));
  return {
    days: period.map((day) => ({
      day,
      ...amounts(byDay.get(day)),
      activeUsers: byDay.get(day)?.activeUsers ?? 0,
    })),
    users: userRows
      .map((row) => ({ user: row.name, ...amounts(row) }))
      .sort((a, b) => b.audioSeconds - a.audioSeconds),
  };
}
