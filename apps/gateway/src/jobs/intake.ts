import { createHash } from 'node:crypto';
import { JOB_LIMITS, SaywireError, type Job, type StreamOptions, type Webhook } from '@saywire/protocol';
import { sql } from 'kysely';
import type { Principal } from '../http/principal.js';
import { newId } from '../accounts/tokens.js';
import type { BlobSource } from '../storage/blobs/blob-store.js';
import { NO_POLISH_CALLS } from '../quotas/reservation.js';
import type { Database } from '../storage/tables.js';
import { checkAllowance } from './allowance.js';
import { requireJob } from './job-store.js';
import type { JobParts } from './parts.js';
import { deleteJob } from './retention.js';
import { addSteps } from './step-store.js';
import { openPolish } from './steps/finish.js';
import { uploadKey, type JobRow } from './tables.js';
import { checkWebhook } from './webhook.js';

const BACKLOG_RETRY_MS = 30_000;

export interface Order {
  name: string;
  options: StreamOptions;
  idempotencyKey?: string | undefined;
  webhook?: Webhook | undefined;
  source:
    | { kind: string; reference: string; blobKey: string }
    | { sha256: string; bytes: number; read(): BlobSource };
}

type Keyed = Pick<JobRow, 'id' | 'fingerprint'>;

async function withKey(db: Database, userId: string, key: string | undefined): Promise<Keyed | undefined> {
  if (key === undefined) return undefined;
  return db
    .selectFrom('jobs')
    .select(['id', 'fingerprint'])
    .where('userId', '=', userId)
    .where('idempotencyKey', '=', key)
    .executeTakeFirst();
}

async function checkBacklog(db: Database, { settings }: JobParts, userId: string): Promise<void> {
  const { unfinished, bytes } = await db
    .selectFrom('jobs')
    .select(sql<number | null>`sum(case when finished_at is null then 1 else 0 end)`.as('unfinished'))
    .select(
      sql<number | null>`sum(case when state in ('completed', 'cancelled') then 0 else stored_bytes end)`.as(
        'bytes',
      ),
    )
    .where('userId', '=', userId)
    .where('state', '!=', 'receiving')
    .executeTakeFirstOrThrow();
  const problem =
    (unfinished ?? 0) >= settings.maxUnfinished
      ? `You have ${unfinished} unfinished jobs, which is the limit.`
      : (bytes ?? 0) >= settings.maxStoredGib * 1024 ** 3 &&
        `Your unfinished and failed jobs hold ${settings.maxStoredGib} GiB of audio, which is the limit.`;
  if (!problem) return;
  const advice = 'Wait for some to finish, or remove some with `saywire jobs remove`.';
  throw new SaywireError('rate_limited', `${problem} ${advice}`, { retryAfterMs: BACKLOG_RETRY_MS });
}

/** Refuses what can be refused before an upload is read. A repeated request is answered whatever the limits. */
export async function admit(parts: JobParts, principal: Principal, key: string | undefined): Promise<void> {
  const { storage, quotas, speech } = parts;
  if (speech.closed) throw speech.closed;
  if (await withKey(storage.db, principal.user.id, key)) return;
  await checkAllowance(quotas, principal, 1);
  await checkBacklog(storage.db, parts, principal.user.id);
}

function toRow(userId: string, { name, options, webhook, source }: Order): JobRow {
  const borrowed = 'blobKey' in source ? source : undefined;
  const sent = ['sha256' in source ? source.sha256 : source, { ...options, requestId: undefined }, webhook];
  return {
    ...{ id: newId(), userId, state: 'receiving', createdAt: Date.now() },
    name:
      [...name.replace(/[\p{Cc}\p{Cs}]/gu, ' ').trim()].slice(0, JOB_LIMITS.nameChars).join('') ||
      'recording',
    options: JSON.stringify(options),
    ...{
      kind: borrowed?.kind ?? null,
      reference: borrowed?.reference ?? null,
      borrowedKey: borrowed?.blobKey ?? null,
    },
    fingerprint: createHash('sha256').update(JSON.stringify(sent)).digest('hex'),
    webhook: webhook ? JSON.stringify(webhook) : null,
    storedBytes: 'bytes' in source ? source.bytes : 0,
    ...{ idempotencyKey: null, audioBytes: null, error: null, finishedAt: null },
  };
}

/** Stores the job, which from then on cannot be lost. Of requests with one key, the first to get here makes it. */
export async function accept(parts: JobParts, principal: Principal, order: Order): Promise<Job> {
  const { storage, blobs, quotas, settings } = parts;
  const { idempotencyKey, options, webhook, source } = order;
  const row = toRow(principal.user.id, order);
  const show = ({ id, fingerprint }: Keyed): Promise<Job> => {
    if (fingerprint === row.fingerprint || row.kind !== null)
      return requireJob(storage.db, row.userId, { id });
    const message = 'That idempotency key has been used for another file, or other options. Use a new key.';
    throw new SaywireError('conflict', message);
  };
  const earlier = await withKey(storage.db, row.userId, idempotencyKey);
  if (earlier) return show(earlier);

  if (webhook) checkWebhook(webhook, settings.webhookHosts);
  await openPolish(parts.polisher, principal, options, NO_POLISH_CALLS);
  await quotas.useRequest(principal);

  await storage.db.insertInto('jobs').values(row).execute();
  try {
    if ('read' in source) await blobs.put(uploadKey(row), source.read());
    const rival = await storage.exclusive(`jobs of ${row.userId}`, async (db) => {
      const found = await withKey(db, row.userId, idempotencyKey);
      if (found) return found;
      await checkBacklog(db, parts, row.userId);
      await db
        .updateTable('jobs')
        .set({ state: 'queued', idempotencyKey })
        .where('id', '=', row.id)
        .execute();
      await addSteps(db, row, [{ type: 'prepare' }]);
      return undefined;
    });
    return await show(rival ?? row);
  } finally {
    await dropUnaccepted(parts, row).catch(() => {});
  }
}

/** Asks the database, since a commit may have held although its answer was lost. What this misses expires. */
async function dropUnaccepted(parts: JobParts, row: JobRow): Promise<void> {
  const now = await parts.storage.db
    .selectFrom('jobs')
    .select('state')
    .where('id', '=', row.id)
    .executeTakeFirst();
  if (!now || now.state === 'receiving') await deleteJob(parts, row);
}
