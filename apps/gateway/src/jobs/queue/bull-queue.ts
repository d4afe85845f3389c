import { setTimeout as delay } from 'node:timers/promises';
import type { Logger } from '@saywire/system';
import { Queue, Worker } from 'bullmq';
import { Redis as Client } from 'ioredis';
import type { Redis } from '../../storage/redis.js';
import type { JobsSettings } from '../settings.js';
import type { QueuedStep } from '../step-store.js';
import { entryName, type Work, type WorkQueue } from './work-queue.js';

const PREFIX = 'saywire:queue';
const RECONNECT_MS = 500;
/** A step that a gateway took just before it died is back after a lease and two of these. */
const STALL_CHECKS_PER_LEASE = 4;
/** A polite close waits for Redis, which may be away. */
const CLOSE_TIMEOUT_MS = 3000;
/** The database keeps the history, and an entry's name must come free for the sweep to offer it again. */
const FORGET = { removeOnComplete: true, removeOnFail: true };

/** One queue for every gateway that shares this Redis. */
export async function openBullQueue(
  redis: Redis,
  name: string,
  work: Work,
  { concurrency, leaseMs }: Pick<JobsSettings, 'concurrency' | 'leaseMs'>,
  logger: Logger,
): Promise<WorkQueue> {
  // The gateway's own connection reports when Redis goes and comes back.
  const note = (error: Error): void => logger.debug({ reason: error.message }, 'The job queue met an error');
  const queue = new Queue<QueuedStep>(name, { connection: redis.client, prefix: PREFIX }).on('error', note);
  await queue.waitUntilReady();

  let connection: Client | undefined;
  let worker: Worker<QueuedStep> | undefined;
  if (concurrency > 0) {
    connection = new Client(redis.url, { maxRetriesPerRequest: null, retryStrategy: () => RECONNECT_MS });
    connection.on('error', note);
    worker = new Worker<QueuedStep>(name, ({ data }) => work(data), {
      ...{ connection, prefix: PREFIX, concurrency },
      ...{
        lockDuration: leaseMs,
        stalledInterval: Math.ceil(leaseMs / STALL_CHECKS_PER_LEASE),
        runRetryDelay: RECONNECT_MS,
      },
    }).on('error', note);
  }

  return {
    async offer(steps) {
      await queue.addBulk(
        steps.map((data) => ({ name: 'step', data, opts: { ...FORGET, jobId: entryName(data) } })),
      );
    },
    async close(idle) {
      const stopping = worker?.close().catch(note);
      await idle;
      const closing = Promise.all([stopping, queue.close().catch(note)]);
      await Promise.race([closing, delay(CLOSE_TIMEOUT_MS, undefined, { ref: false })]);
      connection?.disconnect();
    },
  };
}
