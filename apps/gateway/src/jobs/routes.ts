import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { decodeFile, type Upload } from '@saywire/audio';
import {
  idempotencyKeySchema,
  isJobOver,
  jobListSchema,
  jobQuerySchema,
  JOBS_PATH,
  jobSchema,
  LIMITS,
  parseJson,
  parseStreamOptions,
  SaywireError,
  transcriptSchema,
  validate,
  webhookSchema,
  type Job,
} from '@saywire/protocol';
import { z } from 'zod';
import type { Principal } from '../http/principal.js';
import { route, type Route } from '../http/route.js';
import { admit, type Order } from './intake.js';
import { listJobs, requireJob } from './job-store.js';
import type { Jobs } from './jobs.js';
import type { JobParts } from './parts.js';
import { readTranscript } from './transcript.js';

const formSchema = z.object({
  file: z.file(),
  options: z.string().optional().describe("The options of a stream's `start` message, as JSON"),
  webhook: z.string().optional().describe('`{"url", "secret"}` as JSON: whom to call when the job ends'),
});
const extrasSchema = z.object({
  'Idempotency-Key': idempotencyKeySchema.optional(),
  webhook: webhookSchema.optional(),
});

async function toOrder({ path, fields, fileName = '' }: Upload, signal: AbortSignal): Promise<Order> {
  const options = parseStreamOptions(parseJson(fields.get('options')?.trim() || '{}'));
  const webhookText = fields.get('webhook')?.trim();
  const { webhook } = validate(extrasSchema, { webhook: webhookText ? parseJson(webhookText) : undefined });
  // A file that is not audio is refused now, while its sender is still there to be told.
  const decoder = decodeFile(path, { signal });
  await decoder.next();
  await decoder.return(undefined);
  const hash = createHash('sha256');
  let bytes = 0;
  for await (const chunk of createReadStream(path, { signal }) as AsyncIterable<Buffer>) {
    hash.update(chunk);
    bytes += chunk.length;
  }
  async function* read(): AsyncGenerator<Buffer> {
    yield* createReadStream(path);
  }
  return { name: fileName, options, webhook, source: { sha256: hash.digest('hex'), bytes, read } };
}

export function jobRoutes(parts: JobParts, jobs: Jobs): Route[] {
  const { db } = parts.storage;
  const one = { access: 'speech', params: z.object({ id: z.string().max(100) }) } as const;
  const own = ({ user }: Principal, id: string): Promise<Job> =>
    requireJob(db, user.id, { id, uploadsOnly: true });
  return [
    route({
      method: 'POST',
      path: JOBS_PATH,
      summary: 'Upload a recording, to be transcribed in the background. Takes an Idempotency-Key header',
      access: 'speech',
      accepts: { 'multipart/form-data': formSchema },
      response: jobSchema,
      status: 202,
      async handler({ principal, request }) {
        const headers = { 'Idempotency-Key': request.headers.get('idempotency-key') ?? undefined };
        const idempotencyKey = validate(extrasSchema, headers)['Idempotency-Key'];
        await admit(parts, principal, idempotencyKey);
        const incoming = { userId: principal.user.id, request, maxBytes: LIMITS.uploadBytes };
        return parts.speech.uploads.receive(incoming, async (upload) =>
          jobs.add(principal, { ...(await toOrder(upload, request.signal)), idempotencyKey }),
        );
      },
    }),
    route({
      method: 'GET',
      path: JOBS_PATH,
      summary: 'Your jobs, newest first',
      access: 'speech',
      query: jobQuerySchema,
      response: jobListSchema,
      handler: ({ principal, query }) => listJobs(db, principal.user.id, query),
    }),
    route({
      ...one,
      method: 'GET',
      path: `${JOBS_PATH}/:id`,
      summary: "A job's state and progress",
      response: jobSchema,
      handler: ({ principal, params }) => own(principal, params.id),
    }),
    route({
      ...one,
      method: 'GET',
      path: `${JOBS_PATH}/:id/transcript`,
      summary: 'The transcript of a job that is over. If it failed or was cancelled, the words up to there',
      query: z.object({
        partial: z.stringbool().optional().describe('Give the words so far of a running job'),
      }),
      response: transcriptSchema,
      async handler({ principal, params, query }) {
        const { id, state } = await own(principal, params.id);
        if (isJobOver(state) || query.partial) return readTranscript(db, id);
        throw new SaywireError(
          'conflict',
          `The job is still ${state}. Wait for it, or ask for a partial transcript.`,
        );
      },
    }),
    route({
      ...one,
      method: 'POST',
      path: `${JOBS_PATH}/:id/cancel`,
      summary: 'Stop a job. Its finished parts are kept, and charged',
      response: jobSchema,
      handler: async ({ principal, params }) =>
        jobs.cancel(principal.user.id, (await own(principal, params.id)).id),
    }),
    route({
      ...one,
      method: 'POST',
      path: `${JOBS_PATH}/:id/retry`,
      summary: 'Carry a failed job on from the parts that it has finished',
      response: jobSchema,
      async handler({ principal, params }) {
        const { id } = await own(principal, params.id);
        await parts.quotas.countRequest(principal);
        return jobs.retry(principal.user.id, id);
      },
    }),
    route({
      ...one,
      method: 'DELETE',
      path: `${JOBS_PATH}/:id`,
      summary: 'Stop a job, and delete its audio and words',
      handler: async ({ principal, params }) =>
        jobs.remove(principal.user.id, (await own(principal, params.id)).id),
    }),
  ];
}
