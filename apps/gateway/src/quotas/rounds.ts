import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { SaywireError } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import { databaseAway, withinDeadline } from '../storage/deadline.js';
import type { Storage } from '../storage/storage.js';
import type { Database } from '../storage/tables.js';
import { dropOldEntries, lockUsers, openBooks, type Subject } from './books.js';
import { settle } from './settle.js';
import type { StreamMeter, Urgency } from './stream-meter.js';
import type { Tally } from './tally.js';

const DELAY_MS = {
  now: 0,
  /** By when a stream's client has its text, and is no longer competing for a core. */
  soon: 20,
  waiting: 100,
  retry: 500,
  regular: 2000,
};
/** Longer than a dead gateway's leases last, which is the longest that audio waits while the database answers. */
const MAX_WAIT_MS = 15_000;
/** From its release, how long a take's text may wait for its report to be written. */
const RELEASE_WAIT_MS = 250;
const ANSWER_MS = 5000;
const TIDY_INTERVAL_MS = 15 * 60_000;
/** Of meters, and of questions. Keeps a statement's parameters within what both databases take. */
const MAX_PER_ROUND = 500;

interface Question extends Subject {
  /** Runs in the transaction. What it returns runs after the commit. */
  answer(tally: Tally | undefined): () => void;
  fail(error: unknown): void;
}

export const userGone = (): SaywireError =>
  new SaywireError('unauthorized', 'This account has been disabled or removed. Ask an admin.');

/**
 * A gateway's talk with the database about quotas. One transaction at a time carries every report and question
 * that has come up since the last, with its users locked, so that gateways take turns on each user.
 */
export class Rounds {
  readonly gatewayId = randomUUID();
  /** Each with the time since which its audio has waited. */
  private readonly meters = new Map<StreamMeter, number | undefined>();
  private readonly due = new Set<StreamMeter>();
  private readonly questions = new Set<Question>();
  private running = Promise.resolve(true);
  private queued: Promise<boolean> | undefined;
  private next: { timer: NodeJS.Timeout; atMs: number } | undefined;
  private ticker: NodeJS.Timeout | undefined;
  private tidiedAtMs = 0;
  private isFailing = false;
  private closed = false;

  constructor(
    private readonly storage: Storage,
    private readonly logger: Logger,
    private readonly now: () => number,
  ) {}

  /** Follows an admitted meter until its last report. */
  follow(meter: StreamMeter): void {
    this.meters.set(meter, undefined);
    if (!this.closed) this.ticker ??= setInterval(() => this.tick(), DELAY_MS.regular).unref();
  }

  report(meter: StreamMeter, urgency: Urgency): Promise<unknown> | undefined {
    this.due.add(meter);
    if (urgency !== 'released') return void this.runIn(DELAY_MS[urgency]);
    // A write to SQLite blocks this thread, and would hold up the text.
    if (this.storage.dialect !== 'postgres' || this.isFailing || this.closed)
      return void this.runIn(DELAY_MS.regular);
    return Promise.race([this.run(), delay(RELEASE_WAIT_MS, undefined, { ref: false })]);
  }

  /** Decides on the user's books, after this gateway's own news of them. A refusal is thrown. */
  ask<Result>(subject: Subject, decide: (tally: Tally) => Result): Promise<Result> {
    let question: Question;
    const answer = new Promise<Result>((resolve, reject) => {
      question = {
        ...subject,
        fail: reject,
        answer(tally) {
          try {
            if (!tally) throw userGone();
            const result = decide(tally);
            return () => resolve(result);
          } catch (error) {
            return () => reject(error as Error);
          }
        },
      };
    });
    this.questions.add(question!);
    // Not the idle meters, or each new stream would cost as much as all of its user's others.
    this.gather(subject.userId, 'hasUnreportedUse');
    void this.run();
    return withinDeadline(answer, ANSWER_MS).finally(() => this.questions.delete(question));
  }

  /** Reports all news, or one user's. Never rejects: what cannot be written is kept for the next round. */
  async flush(userId?: string): Promise<void> {
    this.gather(userId);
    const rounds = Math.ceil(this.due.size / MAX_PER_ROUND);
    const all = async (): Promise<void> => {
      await this.running;
      for (let round = 0; round < rounds; round++) if (!(await this.run())) return;
    };
    await withinDeadline(all(), ANSWER_MS).catch(() => {});
  }

  close(): Promise<void> {
    this.closed = true;
    clearInterval(this.ticker);
    clearTimeout(this.next?.timer);
    return this.flush();
  }

  private gather(userId?: string, which: 'hasNews' | 'hasUnreportedUse' = 'hasNews'): void {
    for (const meter of this.meters.keys())
      if ((userId === undefined || meter.userId === userId) && meter[which]) this.due.add(meter);
  }

  /** A round with no news still shows that this gateway is alive. */
  private tick(): void {
    for (const [meter, sinceMs] of this.meters) {
      if (sinceMs !== undefined && this.now() - sinceMs > MAX_WAIT_MS) meter.fail(databaseAway());
      else if (meter.isWaiting) this.meters.set(meter, sinceMs ?? this.now());
    }
    this.gather();
    if (this.meters.size > 0) return void this.run();
    clearInterval(this.ticker);
    this.ticker = undefined;
  }

  private runIn(delayMs: number): void {
    const atMs = performance.now() + delayMs;
    if (this.closed || (this.next && this.next.atMs <= atMs)) return;
    clearTimeout(this.next?.timer);
    const timer = setTimeout(() => ((this.next = undefined), void this.run()), delayMs).unref();
    this.next = { timer, atMs };
  }

  /** Callers share the next round to start. Gives whether it was committed. */
  private run(): Promise<boolean> {
    return (this.queued ??= this.running.then(() => {
      this.queued = undefined;
      return (this.running = this.round());
    }));
  }

  private async round(): Promise<boolean> {
    const meters = takeSome(this.due);
    const questions = takeSome(this.questions);
    if (meters.length + questions.length + this.meters.size === 0) return true;
    let outcomes: (() => void)[];
    try {
      outcomes = await this.storage.transaction((db) => this.transact(db, meters, questions));
    } catch (error) {
      if (!this.isFailing)
        this.logger.warn({ reason: (error as Error).message }, 'Usage cannot be saved for now');
      this.isFailing = true;
      for (const meter of meters) this.due.add(meter);
      for (const question of questions) question.fail(error);
      this.runIn(this.questions.size > 0 ? DELAY_MS.now : DELAY_MS.retry);
      return false;
    }
    this.isFailing = false;
    for (const outcome of outcomes) outcome();
    if (this.questions.size > 0 || meters.length === MAX_PER_ROUND) this.runIn(DELAY_MS.now);
    return true;
  }

  private async transact(
    db: Database,
    meters: StreamMeter[],
    questions: Question[],
  ): Promise<(() => void)[]> {
    const reports = meters.map((meter) => ({ meter, report: meter.report() }));
    const subjects = [
      ...reports.map(({ meter, report }) => ({ userId: meter.userId, streamId: report.streamId })),
      ...questions,
    ];
    const users = await lockUsers(db, this.storage.dialect, subjects);
    const books = await openBooks(db, users, subjects, this.gatewayId, this.now());
    const outcomes = reports.map(({ meter, report }) => {
      const tally = books.tallies.get(meter.userId);
      const grant = tally && settle(tally, report);
      return (): void => {
        if (report.isClosed) return void this.meters.delete(meter);
        if (!grant) return meter.fail(userGone());
        if (grant.cover.position > report.position) this.meters.set(meter, undefined);
        meter.receive(report, grant);
        if (!meter.isWaiting) return;
        this.due.add(meter);
        this.runIn(DELAY_MS.waiting);
      };
    });
    outcomes.push(...questions.map((question) => question.answer(books.tallies.get(question.userId))));
    await books.save();
    if (this.now() - this.tidiedAtMs > TIDY_INTERVAL_MS) {
      this.tidiedAtMs = this.now();
      await dropOldEntries(db, this.now());
    }
    return outcomes;
  }
}

function takeSome<Item>(items: Set<Item>): Item[] {
  const taken = [...items].slice(0, MAX_PER_ROUND);
  for (const item of taken) items.delete(item);
  return taken;
}
