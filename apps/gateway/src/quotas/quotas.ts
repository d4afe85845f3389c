import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { SaywireError, type Identity, type StartMessage, type Usage } from '@saywire/protocol';
import { logFailure, type Logger } from '@saywire/system';
import { withinDeadline } from '../storage/deadline.js';
import type { Storage } from '../storage/storage.js';
import type { Database } from '../storage/tables.js';
import { Reservation, toBytes, type Opening, type Reporter } from './reservation.js';
import { reserve, settle } from './rules.js';
import { UsageStore, type UsageKey } from './store.js';
import type { UserUsage } from './usage.js';

/** How long a report may wait for its transaction. */
const DELAY_MS = {
  now: 0,
  /** By then a stream's client has its text, and is no longer competing for a core. */
  soon: 20,
  whileAudioWaits: 100,
  afterFailure: 500,
  regular: 2000,
};
/** From its release, how long a take's text may wait for its report to be written. */
const DONE_WAIT_MS = 250;
const ANSWER_WAIT_MS = 5000;
/** Time for another gateway to settle a stream that has just ended there. */
const SECOND_LOOK_MS = 150;
/** Of reports, and of decisions. Keeps a statement's parameters within what both databases take. */
const MAX_PER_TRANSACTION = 500;

/** Whose quotas are meant. */
export type Holder = Pick<Identity, 'user' | 'plan'>;

/** Something to do to one user's usage in the shared transaction. */
interface Change extends UsageKey {
  /** There is no usage if the user has been removed. What this returns is run after the commit. */
  apply(usage: UserUsage | undefined): () => void;
  onFailure(error: Error): void;
}

const userGone = (): SaywireError =>
  new SaywireError('unauthorized', 'This account has been disabled or removed. Ask an admin.');

/**
 * A gateway's way to its users' quotas. Work that goes on for a while reserves, uses its reservation, and settles it.
 * Work whose cost is known just uses that much. A refusal is thrown.
 *
 * Usage is in the database, so limits hold across any number of gateways. One transaction at a time carries every
 * report and decision that has come up on this gateway since the previous one.
 */
export class Quotas {
  private readonly store: UsageStore;
  private readonly open = new Set<Reservation>();
  /** Waiting for the next transaction. */
  private readonly toReport = new Set<Reservation>();
  private readonly toDecide = new Set<Change>();
  /** Resolves when the transactions that have been started or queued are over. It never rejects. */
  private committed = Promise.resolve();
  private isQueued = false;
  private scheduled: { timer: NodeJS.Timeout; atMs: number } | undefined;
  private ticker: NodeJS.Timeout | undefined;
  private isFailing = false;
  private isClosed = false;

  constructor(
    private readonly storage: Storage,
    private readonly logger: Logger,
    private readonly now: () => number = Date.now,
  ) {
    this.store = new UsageStore(storage, now);
  }

  /** Counts a request, and reserves one of the concurrent streams, some audio, and polish calls if it will polish. */
  reserveStream(holder: Holder, start: Pick<StartMessage, 'resume' | 'polish'> = {}): Promise<Reservation> {
    const { streamId, offset = 0 } = start.resume ?? {};
    const wantsPolish = Boolean(start.polish);
    return this.reserve(holder, { kind: 'stream', streamId, offsetBytes: toBytes(offset), wantsPolish });
  }

  /** Counts a request, and reserves polish calls. */
  reservePolish(holder: Holder): Promise<Reservation> {
    return this.reserve(holder, { kind: 'polish', streamId: undefined, offsetBytes: 0, wantsPolish: true });
  }

  /** Refuses as `reserveStream` would, but counts nothing. */
  checkStream({ user }: Holder): Promise<void> {
    return this.decide({ userId: user.id }, (usage) => usage.checkStream());
  }

  useRequest({ user }: Holder): Promise<void> {
    return this.decide({ userId: user.id }, (usage) => usage.useRequest());
  }

  /** Charges for audio outside a stream, in one transaction with `record`. Charges nothing if that gives false. */
  useAudio({ user }: Holder, bytes: number, record?: (db: Database) => Promise<boolean>): Promise<boolean> {
    return this.store.update([{ userId: user.id }], async (usages, db) => {
      if (record && !(await record(db))) return false;
      const usage = usages.get(user.id);
      if (!usage) throw userGone();
      usage.useAudio(bytes);
      return true;
    });
  }

  async usage({ user, plan }: Holder): Promise<Usage> {
    await this.save(user.id);
    return (await this.store.read(user.id, plan)).toWire(user.name);
  }

  /** Writes down what has been used here so far, by everyone or by one user. Never rejects. */
  async save(userId?: string): Promise<void> {
    this.gather((each) => (userId === undefined || each.userId === userId) && each.needsReport);
    const commitAll = async (reports: number): Promise<void> => {
      await this.committed;
      for (; reports > 0; reports -= MAX_PER_TRANSACTION) {
        this.commit();
        await this.committed;
        if (this.isFailing) return;
      }
    };
    await withinDeadline(commitAll(this.toReport.size), ANSWER_WAIT_MS).catch(() => {
      // The database is slow or away. What was not written stays in `toReport` for a later transaction.
    });
  }

  close(): Promise<void> {
    this.isClosed = true;
    clearInterval(this.ticker);
    clearTimeout(this.scheduled?.timer);
    return this.save();
  }

  private async reserve({ user }: Holder, opening: Omit<Opening, 'id' | 'gatewayId'>): Promise<Reservation> {
    const reporter: Reporter = {
      schedule: (urgency) => this.reportIn(DELAY_MS[urgency], reservation),
      beforeDone: () => this.reportBeforeDone(reservation),
    };
    const ids = { id: randomUUID(), gatewayId: this.store.gatewayId };
    const reservation = new Reservation(user.id, { ...ids, ...opening }, reporter, this.now);
    const report = reservation.report();
    try {
      const key = { userId: user.id, streamId: report.streamId };
      reservation.receive(await this.decide(key, (usage) => reserve(usage, report)), report);
    } catch (error) {
      // With no answer from the database, the reservation may have been written all the same.
      if (SaywireError.from(error).status >= 500) reservation.settle({ refundFromSeconds: 0 });
      throw error;
    }
    this.open.add(reservation);
    if (!this.isClosed) this.ticker ??= setInterval(() => this.tick(), DELAY_MS.regular).unref();
    return reservation;
  }

  /** Runs `rule` in the next transaction. If streams on other gateways fill the plan, it looks again a little later. */
  private async decide<Result>(key: UsageKey, rule: (usage: UserUsage) => Result): Promise<Result> {
    let hasStreamsElsewhere = false;
    try {
      return await this.decideOnce(key, (usage) => {
        hasStreamsElsewhere = usage.streams.some(({ gatewayId }) => gatewayId !== this.store.gatewayId);
        return rule(usage);
      });
    } catch (error) {
      if (!hasStreamsElsewhere || SaywireError.from(error).code !== 'too_many_streams') throw error;
      await delay(SECOND_LOOK_MS);
      return this.decideOnce(key, rule);
    }
  }

  private decideOnce<Result>(key: UsageKey, rule: (usage: UserUsage) => Result): Promise<Result> {
    let change: Change;
    const answer = new Promise<Result>((resolve, reject: Change['onFailure']) => {
      // A refusal is caught here, so that it does not undo the others' changes.
      const apply: Change['apply'] = (usage) => {
        try {
          if (!usage) throw userGone();
          const result = rule(usage);
          return () => resolve(result);
        } catch (error) {
          return () => reject(error as Error);
        }
      };
      this.toDecide.add((change = { ...key, apply, onFailure: reject }));
    });
    // Idle reservations are left out, or each new stream would cost as much as all of its user's others.
    this.gather((each) => each.userId === key.userId && each.hasUnreportedUse);
    this.commit();
    return withinDeadline(answer, ANSWER_WAIT_MS).finally(() => this.toDecide.delete(change));
  }

  private reportOf(reservation: Reservation): Change {
    const report = reservation.report();
    return {
      userId: reservation.userId,
      streamId: report.streamId,
      apply: (usage) => {
        const allowance = usage && settle(usage, report);
        return () => {
          if (report.isLast) this.open.delete(reservation);
          else if (!allowance) reservation.fail(userGone());
          else {
            reservation.receive(allowance, report);
            if (reservation.isWaiting) this.reportIn(DELAY_MS.whileAudioWaits, reservation);
          }
        };
      },
      onFailure: () => this.toReport.add(reservation),
    };
  }

  private reportIn(delayMs: number, reservation: Reservation): void {
    this.toReport.add(reservation);
    this.commitIn(delayMs);
  }

  private reportBeforeDone(reservation: Reservation): Promise<unknown> | undefined {
    // A write to SQLite blocks this thread, and would hold up the text.
    if (this.storage.dialect !== 'postgres' || this.isFailing || this.isClosed)
      return void this.reportIn(DELAY_MS.regular, reservation);
    this.toReport.add(reservation);
    this.commit();
    return Promise.race([this.committed, delay(DONE_WAIT_MS, undefined, { ref: false })]);
  }

  private gather(isWanted: (reservation: Reservation) => boolean): void {
    for (const reservation of this.open) if (isWanted(reservation)) this.toReport.add(reservation);
  }

  /** Commits even with nothing to report, which shows other gateways that these reservations still count. */
  private tick(): void {
    for (const reservation of this.open) reservation.checkWait();
    this.gather((each) => each.needsReport);
    if (this.open.size > 0) return this.commit();
    clearInterval(this.ticker);
    this.ticker = undefined;
  }

  private commitIn(delayMs: number): void {
    const atMs = performance.now() + delayMs;
    if (this.isClosed || (this.scheduled && this.scheduled.atMs <= atMs)) return;
    clearTimeout(this.scheduled?.timer);
    const timer = setTimeout(() => {
      this.scheduled = undefined;
      this.commit();
    }, delayMs);
    this.scheduled = { timer: timer.unref(), atMs };
  }

  /** Queues a transaction behind the one that is running, unless one is queued already. */
  private commit(): void {
    if (this.isQueued) return;
    this.isQueued = true;
    this.committed = this.committed
      .then(() => this.transact())
      .catch(logFailure(this.logger, 'Saving usage'));
  }

  private async transact(): Promise<void> {
    this.isQueued = false;
    // Reports go first, so that a decision sees what this gateway knows.
    const reports = takeSome(this.toReport).map((reservation) => this.reportOf(reservation));
    const changes = [...reports, ...takeSome(this.toDecide)];
    if (changes.length === 0 && this.open.size === 0) return;
    let afterCommit: (() => void)[];
    try {
      afterCommit = await this.store.update(changes, (usages) =>
        changes.map((change) => change.apply(usages.get(change.userId))),
      );
    } catch (error) {
      if (!this.isFailing)
        this.logger.warn({ reason: (error as Error).message }, 'Usage cannot be saved for now');
      this.isFailing = true;
      for (const change of changes) change.onFailure(error as Error);
      return this.commitIn(this.toDecide.size > 0 ? DELAY_MS.now : DELAY_MS.afterFailure);
    }
    this.isFailing = false;
    for (const step of afterCommit) step();
    if (this.toDecide.size > 0 || reports.length === MAX_PER_TRANSACTION) this.commitIn(DELAY_MS.now);
  }
}

function takeSome<Item>(items: Set<Item>): Item[] {
  const taken = [...items].slice(0, MAX_PER_TRANSACTION);
  for (const item of taken) items.delete(item);
  return taken;
}
