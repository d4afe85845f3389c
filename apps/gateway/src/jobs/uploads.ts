// The jobs of /v1/jobs. Each has a recording of its own, under the same id, which keeps the transcript but not the audio.
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { decodeFile, type Upload } from '@saywire/audio';
import {
  api,
  idempotencyKeySchema,
  isJobOver,
  JOB_LIMITS,
  LIMITS,
  parseJson,
  parseStreamOptions,
  SaywireError,
  validate,
  webhookSchema,
  type Job,
  type JobList,
  type JobQuery,
  type Transcript,
} from '@saywire/protocol';
import { z } from 'zod';
import type { Feature } from '../feature.js';
import type { Principal } from '../http/principal.js';
import { route, type Route } from '../http/route.js';
import { NO_POLISH_CALLS } from '../quotas/reservation.js';
import { savedTranscript, saveTranscript } from '../recordings/line-store.js';
import { insertRecording, newRecording, recordingById } from '../recordings/recording-store.js';
import { jsonFile, type StoredKind } from '../storage/stored-kind.js';
import type { Database } from '../storage/tables.js';
import { findJob, findJobs } from './job-store.js';
import type { Jobs } from './jobs.js';
import { removeOldUploads, UPLOAD } from './retention.js';
import type { JobServices } from './step-run.js';
import type { JobRow } from './tables.js';
import { openPolish } from './transcription/finish.js';
import { joinTranscript } from './transcription/transcript.js';
import { transcriptionKind } from './transcription/transcription-kind.js';
import { addJob, reopenJob } from './transitions.js';
import { checkWebhook } from './webhook.js';

const extrasSchema = z.object({
  'Idempotency-Key': idempotencyKeySchema.optional(),
  webhook: webhookSchema.optional(),
});

const uploadJob = transcriptionKind({
  name: UPLOAD,
  task: 'transcription',
  isKept: true,
  async store(db, { job, recording }, transcript) {
    // A failed job keeps its audio, and its words in its steps, to be carried on.
    if (job.state === 'failed') return;
    await saveTranscript(db, recording, transcript, { fileKey: null, fileBytes: 0, pcmKey: null });
    await db.updateTable('jobSteps').set({ result: null }).where('jobId', '=', job.id).execute();
    // The options go with the audio, since they may hold voiceprints or what was on the user's screen.
    await db.updateTable('jobs').set({ input: '{}' }).where('id', '=', job.id).execute();
  },
});

async function requireJob(db: Database, userId: string, id: string): Promise<Job> {
  const status = await findJob(db, { userId, id, kind: UPLOAD });
  if (status) return status.job;
  throw new SaywireError(
    'not_found',
    'You have no such job. It may have expired: `saywire jobs` lists the rest.',
  );
}

async function listJobs(db: Database, userId: string, query: JobQuery & { limit: number }): Promise<JobList> {
  const { state, limit } = query;
  const [, createdAt, id] = /^(\d{1,15})-(\w+)$/.exec(query.before ?? '') ?? [];
  if (query.before !== undefined && !id)
    throw new SaywireError('bad_message', 'Bad "before": give the `next` of the page before.');
  const before = id ? { createdAt: Number(createdAt), id } : undefined;
  const found = await findJobs(db, { userId, kind: UPLOAD, state, before, limit: limit + 1 });
  const jobs = found.slice(0, limit).map(({ job }) => job);
  const last = found.length > limit && jobs.at(-1);
  return { jobs, next: last ? `${Date.parse(last.createdAt)}-${last.id}` : null };
}

/** The steps are read first, since the words move from them to the recording and never back. */
async function readTranscript(db: Database, id: string): Promise<Transcript> {
  const soFar = await joinTranscript(db, id);
  const recording = await recordingById(db, id);
  return recording?.state === 'ready' ? savedTranscript(db, recording) : soFar;
}

async function jobWithKey(
  db: Database,
  userId: string,
  key: string | undefined,
): Promise<Pick<JobRow, 'id' | 'fingerprint'> | undefined> {
  if (key === undefined) return undefined;
  return db
    .selectFrom('jobs')
    .select(['id', 'fingerprint'])
    .where('userId', '=', userId)
    .where('idempotencyKey', '=', key)
    .executeTakeFirst();
}

/** Gives the file's SHA-256. One that is not audio is refused now, while its sender is still there to be told. */
async function checkFile(path: string, signal: AbortSignal): Promise<string> {
  const decoder = decodeFile(path, { signal });
  await decoder.next();
  await decoder.return(undefined);
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path, { signal }) as AsyncIterable<Buffer>) hash.update(chunk);
  return hash.digest('hex');
}

const nameOf = ({ fileName = '' }: Upload): string =>
  [...fileName.replace(/[\p{Cc}\p{Cs}]/gu, ' ').trim()].slice(0, JOB_LIMITS.nameChars).join('') ||
  'recording';

/** Stores the file and its job. Of requests with one key, the first to reach the transaction makes it. */
async function accept(
  jobs: Jobs,
  principal: Principal,
  upload: Upload,
  { idempotencyKey, signal }: { idempotencyKey: string | undefined; signal: AbortSignal },
): Promise<Job> {
  const { storage, recordings, polisher, quotas, settings } = jobs.services;
  const userId = principal.user.id;
  const options = parseStreamOptions(parseJson(upload.fields.get('options')?.trim() || '{}'));
  const webhookText = upload.fields.get('webhook')?.trim();
  const { webhook } = validate(extrasSchema, { webhook: webhookText ? parseJson(webhookText) : undefined });
  const sent = [await checkFile(upload.path, signal), { ...options, requestId: undefined }, webhook];
  const fingerprint = createHash('sha256').update(JSON.stringify(sent)).digest('hex');

  let job = await jobWithKey(storage.db, userId, idempotencyKey);
  if (!job) {
    if (webhook) checkWebhook(webhook, settings.webhookHosts);
    await openPolish(polisher, principal, options, NO_POLISH_CALLS);
    await quotas.useRequest(principal);
    const recording = newRecording({ userId, kind: UPLOAD, title: nameOf(upload) });
    const { id, createdAt } = recording;
    job = await recordings.storeFile(recording, upload.path, (file) =>
      jobs.change(userId, async (db) => {
        const rival = await jobWithKey(db, userId, idempotencyKey);
        if (rival) return rival;
        await jobs.checkBacklog(db, userId);
        await insertRecording(db, { ...recording, ...file });
        const request = { idempotencyKey, fingerprint, webhook: webhook ? JSON.stringify(webhook) : null };
        await addJob(db, uploadJob, recording, { options }, { id, createdAt, ...request });
        return { id, fingerprint };
      }),
    );
  }
  if (job.fingerprint === fingerprint) return requireJob(storage.db, userId, job.id);
  const message = 'That idempotency key has been used for another file, or other options. Use a new key.';
  throw new SaywireError('conflict', message);
}

function uploadRoutes(jobs: Jobs): Route[] {
  const { storage, recordings, speech, quotas } = jobs.services;
  const { db } = storage;
  const own = ({ user }: Principal, id: string): Promise<Job> => requireJob(db, user.id, id);
  return [
    route(api.jobs.submit, async ({ principal, request }) => {
      const userId = principal.user.id;
      const headers = { 'Idempotency-Key': request.headers.get('idempotency-key') ?? undefined };
      const idempotencyKey = validate(extrasSchema, headers)['Idempotency-Key'];
      // A repeated request is answered whatever the limits.
      if (speech.closed || !(await jobWithKey(db, userId, idempotencyKey)))
        await jobs.checkTranscription(principal);
      return speech.uploads.receive({ userId, request, maxBytes: LIMITS.uploadBytes }, (upload) =>
        accept(jobs, principal, upload, { idempotencyKey, signal: request.signal }),
      );
    }),
    route(api.jobs.list, ({ principal, query }) => listJobs(db, principal.user.id, query)),
    route(api.jobs.get, ({ principal, params }) => own(principal, params.id)),
    route(api.jobs.transcript, async ({ principal, params, query }) => {
      const { id, state } = await own(principal, params.id);
      if (isJobOver(state) || query.partial) return readTranscript(db, id);
      const message = `The job is still ${state}. Wait for it, or ask for a partial transcript.`;
      throw new SaywireError('conflict', message);
    }),
    route(api.jobs.cancel, async ({ principal, params }) => {
      await jobs.cancel((await own(principal, params.id)).id);
      return own(principal, params.id);
    }),
    route(api.jobs.retry, async ({ principal, params }) => {
      const { id, state } = await own(principal, params.id);
      await quotas.useRequest(principal);
      if (await jobs.change(principal.user.id, (transaction) => reopenJob(transaction, uploadJob, id)))
        return own(principal, id);
      throw new SaywireError(
        'conflict',
        `Only a job that has failed can be retried, and this one is ${state}.`,
      );
    }),
    route(api.jobs.remove, async ({ principal, params }) =>
      recordings.remove((await own(principal, params.id)).id),
    ),
  ];
}

function storedUploads(services: JobServices): StoredKind {
  const { storage, recordings, settings } = services;
  return {
    ...recordings.storedKind('jobs', UPLOAD, async (recording) => {
      const { id, userId } = recording;
      const status = await findJob(storage.db, { userId, id });
      if (!status) return [];
      const about = jsonFile(`${id}.json`, {
        ...status.job,
        transcript: await readTranscript(storage.db, id),
      });
      return recording.fileKey ? [about, recordings.exportAudio(recording, `${id}.upload`)] : [about];
    }),
    // A job that is still under way is left to finish.
    expire: (beforeMs) => removeOldUploads(services, 'createdAt', beforeMs),
    longestDays: settings.retentionDays,
  };
}

export const assembleUploads = (jobs: Jobs): Feature => ({
  routes: uploadRoutes(jobs),
  storedKinds: [storedUploads(jobs.services)],
  jobKinds: [uploadJob],
});
