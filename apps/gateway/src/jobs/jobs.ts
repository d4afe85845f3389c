import { SaywireError } from '@saywire/protocol';
import type { Principal } from '../http/principal.js';
import type { Redis } from '../storage/redis.js';
import type { Database } from '../storage/tables.js';
import { checkAudioQuota } from './audio-quota.js';
import { Dispatcher } from './dispatcher.js';
import type { AnyJobKind } from './job-kind.js';
import { countJobs, measureBacklog } from './job-store.js';
import type { JobServices } from './step-run.js';
import type { JobRow } from './tables.js';
import { endJob } from './transitions.js';

const BACKLOG_RETRY_MS = 30_000;

/** The gateway's background work, as its features see it. They check whose a job is before they pass its id. */
export class Jobs {
  private readonly dispatcher: Dispatcher;

  /** Features go on adding to `kinds` until `start`. */
  constructor(
    readonly services: JobServices,
    readonly kinds: AnyJobKind[],
  ) {
    this.dispatcher = new Dispatcher(services, (name) => this.kindOf(name));
    services.metrics.watch(() => countJobs(services.storage.db, this.transcriptionKinds()));
    services.recordings.onRemove = (db, recordingId) => this.remove(db, { recordingId });
  }

  start(redis: Redis | undefined): Promise<void> {
    return this.dispatcher.start(redis);
  }

  close(): Promise<void> {
    return this.dispatcher.close();
  }

  /**
   * The transaction in which to add, reopen or remove a user's jobs. No other of that user's overlaps it, so limits
   * that it checks hold. What it leaves waiting is queued at once.
   */
  async change<Result>(userId: string, work: (db: Database) => Promise<Result>): Promise<Result> {
    const result = await this.services.storage.exclusive(`jobs of ${userId}`, work);
    this.dispatcher.wake(userId);
    return result;
  }

  /** Throws what a new transcription would be refused with. It counts nothing, so it can precede an upload. */
  async checkTranscription(principal: Principal): Promise<void> {
    const { storage, quotas, speech } = this.services;
    if (speech.closed) throw speech.closed;
    await checkAudioQuota(quotas, principal, 1);
    await this.checkBacklog(storage.db, principal.user.id);
  }

  /** Throws `rate_limited` if the user may have no more transcriptions waiting. */
  async checkBacklog(db: Database, userId: string): Promise<void> {
    const { maxUnfinished, maxStoredGib } = this.services.settings;
    const { unfinished, bytes } = await measureBacklog(db, userId, this.transcriptionKinds());
    const problem =
      unfinished >= maxUnfinished
        ? `You have ${unfinished} unfinished jobs, which is the limit.`
        : bytes >= maxStoredGib * 1024 ** 3 &&
          `Your unfinished and failed jobs hold ${maxStoredGib} GiB of audio, which is the limit.`;
    if (!problem) return;
    const advice = 'Wait for some to finish, or remove some with `saywire jobs remove`.';
    throw new SaywireError('rate_limited', `${problem} ${advice}`, { retryAfterMs: BACKLOG_RETRY_MS });
  }

  /** Ends a job, and has what it has made so far delivered. One that is over is left as it is. */
  async cancel(id: string): Promise<void> {
    const { storage } = this.services;
    const job = await storage.db.selectFrom('jobs').selectAll().where('id', '=', id).executeTakeFirst();
    if (!job) return;
    if (await this.change(job.userId, (db) => endJob(db, this.kindOf(job.kind), id, 'cancelled')))
      this.noteCancelled(job);
  }

  /** Stops and deletes a recording's jobs, or that of one task. Nothing is delivered, and no webhook is called. */
  async remove(db: Database, filter: { recordingId: string; task?: string }): Promise<void> {
    const removed = await db
      .deleteFrom('jobs')
      .where((where) => where.and(filter))
      .returning(['id', 'kind', 'createdAt', 'finishedAt'])
      .execute();
    for (const job of removed) if (job.finishedAt === null) this.noteCancelled(job);
  }

  private noteCancelled({ id, kind, createdAt }: Pick<JobRow, 'id' | 'kind' | 'createdAt'>): void {
    this.dispatcher.runner.interrupt(id);
    if (this.transcriptionKinds().includes(kind))
      this.services.metrics.ended('cancelled', (Date.now() - createdAt) / 1000);
  }

  private kindOf(name: string): AnyJobKind {
    const kind = this.kinds.find((each) => each.name === name);
    if (kind) return kind;
    throw new SaywireError('not_ready', `This gateway cannot run jobs of kind "${name}".`);
  }

  private transcriptionKinds(): string[] {
    return this.kinds.filter((kind) => kind.isTranscription).map((kind) => kind.name);
  }
}
