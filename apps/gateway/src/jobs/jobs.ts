import { SaywireError, type Job } from '@saywire/protocol';
import type { Principal } from '../http/principal.js';
import type { Dispatcher } from './dispatcher.js';
import { accept, admit, type Order } from './intake.js';
import type { FeatureOrder, JobHandler, JobService } from './job-service.js';
import { findJob, requireJob } from './job-store.js';
import type { JobParts } from './parts.js';
import { deleteJob } from './retention.js';
import { endJob, reopenJob } from './transitions.js';

/** What can be asked of jobs, over HTTP or by another feature. */
export class Jobs implements JobService {
  constructor(
    private readonly parts: JobParts,
    private readonly dispatcher: Dispatcher,
  ) {}

  handle(kind: string, handler: JobHandler): void {
    this.dispatcher.runner.handlers.set(kind, handler);
  }

  async submit(principal: Principal, { kind, reference, blobKey, ...order }: FeatureOrder): Promise<Job> {
    // Apart from the keys that the user chooses, which are printable ASCII.
    const idempotencyKey = order.idempotencyKey && `${kind}\t${order.idempotencyKey}`;
    await admit(this.parts, principal, idempotencyKey);
    return this.add(principal, { ...order, idempotencyKey, source: { kind, reference, blobKey } });
  }

  /** For an order that has been admitted. */
  async add(principal: Principal, order: Order): Promise<Job> {
    const job = await accept(this.parts, principal, order);
    void this.dispatcher.offerNext(principal.user.id);
    return job;
  }

  find(userId: string, id: string): Promise<Job | undefined> {
    return findJob(this.parts.storage.db, userId, { id });
  }

  async cancel(userId: string, id: string): Promise<Job> {
    const { db } = this.parts.storage;
    const job = await requireJob(db, userId, { id });
    if (await db.transaction().execute((transaction) => endJob(transaction, id, 'cancelled')))
      this.noteCancelled(job);
    void this.dispatcher.offerNext(userId);
    return requireJob(db, userId, { id });
  }

  async retry(userId: string, id: string): Promise<Job> {
    const { db } = this.parts.storage;
    const { state } = await requireJob(db, userId, { id });
    if (!(await db.transaction().execute((transaction) => reopenJob(transaction, id)))) {
      throw new SaywireError(
        'conflict',
        `Only a job that has failed can be retried, and this one is ${state}.`,
      );
    }
    void this.dispatcher.offerNext(userId);
    return requireJob(db, userId, { id });
  }

  async remove(userId: string, id: string): Promise<void> {
    const job = await this.find(userId, id);
    if (!job) return;
    const wasRunning = await this.parts.storage.db.transaction().execute(async (db) => {
      const ended = await endJob(db, id, 'cancelled');
      await db.deleteFrom('jobSteps').where('jobId', '=', id).where('type', '!=', 'tidy').execute();
      return ended;
    });
    if (wasRunning) this.noteCancelled(job);
    await deleteJob(this.parts, { id, userId });
    void this.dispatcher.offerNext(userId);
  }

  private noteCancelled({ id, createdAt }: Job): void {
    this.dispatcher.runner.interrupt(id);
    this.parts.metrics.ended('cancelled', (Date.now() - Date.parse(createdAt)) / 1000);
  }
}
