import { SaywireError, type Webhook } from '@saywire/protocol';
import type { BlobStore } from '../../storage/blobs/blob-store.js';
import type { JobHandler } from '../job-service.js';
import { requireJob } from '../job-store.js';
import { pcmKey, uploadKey, type JobRow } from '../tables.js';
import { readTranscript } from '../transcript.js';
import { callWebhook, checkWebhook } from '../webhook.js';
import type { StepRun } from './step-run.js';

export async function deleteAudio(blobs: BlobStore, job: Pick<JobRow, 'id' | 'userId'>): Promise<void> {
  await Promise.all([blobs.delete(uploadKey(job)), blobs.delete(pcmKey(job))]);
}

/** The options go with the audio, since they may hold voiceprints or what was on the user's screen. */
export async function tidy(run: StepRun): Promise<void> {
  await deleteAudio(run.parts.blobs, run.job);
  await run.complete(undefined, (db) =>
    db.updateTable('jobs').set({ storedBytes: 0, options: '{}' }).where('id', '=', run.job.id).execute(),
  );
}

export async function notify(run: StepRun): Promise<void> {
  const { parts, job, step, signal } = run;
  const webhook = JSON.parse(job.webhook!) as Webhook;
  const shown = await requireJob(parts.storage.db, job.userId, { id: job.id });
  if (!(await run.renew())) return;
  try {
    // An admin may have changed the list since the job was accepted.
    checkWebhook(webhook, parts.settings.webhookHosts);
    await callWebhook(webhook, step.id, shown, signal);
  } catch (error) {
    parts.metrics.webhook('failed');
    throw error;
  }
  parts.metrics.webhook('delivered');
  await run.complete();
}

/** The feature keeps the words from then on, so the job's own copy goes, unless it may yet be retried. */
export async function handOver(run: StepRun, handlers: ReadonlyMap<string, JobHandler>): Promise<void> {
  const { id, userId, kind, reference } = run.job;
  const { db } = run.parts.storage;
  const handler = handlers.get(kind!);
  if (!handler)
    throw new SaywireError('not_ready', `This gateway has no handler for jobs of kind "${kind}".`);
  const job = await requireJob(db, userId, { id });
  const transcript = await readTranscript(db, id);
  // Had another run finished first, what was just read would be empty.
  if (!(await run.renew())) return;
  await handler({ job, userId, reference: reference!, transcript });
  await run.complete(undefined, async (transaction) => {
    if (job.state === 'failed') return;
    await transaction.updateTable('jobSteps').set({ result: null }).where('jobId', '=', id).execute();
  });
}
