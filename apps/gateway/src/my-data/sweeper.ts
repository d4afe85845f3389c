import { Readable } from 'node:stream';
import type { Retention } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import { DAY_MS } from '../quotas/daily-usage.js';
import type { BlobStore } from '../storage/blobs/blob-store.js';
import type { StoredKind } from '../storage/stored-kind.js';
import type { Database } from '../storage/tables.js';

const SWEEP_INTERVAL_MS = 5 * 60_000;
/** An upload that was under way when its user went may still land, so erasing is repeated for this long. */
const LINGER_MS = 3_600_000;

declare module '../storage/tables.js' {
  interface Tables {
    /** A kind with no row is kept until its owner deletes it. */
    retention: { name: string; days: number };
  }
}

export async function readRetention(db: Database, storedKinds: readonly StoredKind[]): Promise<Retention[]> {
  const rows = await db.selectFrom('retention').selectAll().execute();
  return storedKinds
    .filter((kind) => kind.expire)
    .map(({ name, longestDays }) => ({
      name,
      longestDays,
      days: rows.find((row) => row.name === name)?.days ?? null,
    }));
}

/** Blobs that no row names any more, as after a crash in mid-upload or the removal of their user. It comes last. */
export const strayFiles = (blobs: BlobStore): StoredKind => ({
  name: 'files',
  export: () => Readable.from([]),
  async erase(userId) {
    for await (const { key } of blobs.list(`${userId}/`)) await blobs.delete(key);
  },
});

/** One that fails does not keep the others from being erased. */
export async function eraseAll(storedKinds: readonly StoredKind[], userId: string): Promise<void> {
  const failures: unknown[] = [];
  for (const kind of storedKinds) await kind.erase(userId).catch((error: unknown) => failures.push(error));
  if (failures.length > 0) throw failures[0];
}

/** Deletes what is past its retention, and the files of removed users. Every gateway runs one: each step may be repeated. */
export class Sweeper {
  private readonly timer = setInterval(() => this.start(), SWEEP_INTERVAL_MS).unref();
  private latest = Promise.resolve();
  private isQueued = false;
  private isClosed = false;

  constructor(
    private readonly db: Database,
    private readonly storedKinds: readonly StoredKind[],
    private readonly logger: Logger,
  ) {}

  /** Sweeps in the background, after any sweep that is under way. What fails is tried again at the next. */
  start(nowMs?: number): void {
    if (this.isQueued) return;
    this.isQueued = true;
    this.latest = this.latest.then(() => {
      this.isQueued = false;
      return this.step(() => this.run(nowMs ?? Date.now()));
    });
  }

  /** Resolves after a sweep that began after the call. Never rejects. */
  sweep(nowMs?: number): Promise<void> {
    this.start(nowMs);
    return this.latest;
  }

  close(): Promise<void> {
    this.isClosed = true;
    clearInterval(this.timer);
    return this.latest;
  }

  private async run(nowMs: number): Promise<void> {
    const { db, storedKinds } = this;
    for (const { id, removedAt } of await db.selectFrom('removedUsers').selectAll().execute()) {
      await this.step(async () => {
        await eraseAll(storedKinds, id);
        if (nowMs - removedAt > LINGER_MS) await db.deleteFrom('removedUsers').where('id', '=', id).execute();
      });
    }
    for (const { name, days } of await readRetention(db, storedKinds)) {
      const kind = storedKinds.find((each) => each.name === name)!;
      if (days !== null) await this.step(() => kind.expire!(nowMs - days * DAY_MS));
    }
  }

  private async step(work: () => Promise<void>): Promise<void> {
    if (this.isClosed) return;
    await work().catch((error: unknown) =>
      this.logger.warn({ err: error }, 'Old data could not be deleted yet'),
    );
  }
}
