import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { decodeFile, type Upload } from '@saywire/audio';
import {
  api,
  idempotencyKeySchema,
  isJobOver,
  LIMITS,
  parseJson,
  parseStreamOptions,
  SaywireError,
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
  const own = ({ user }: Principal, id: string): Promise<Job> =>
    requireJob(db, user.id, { id, uploadsOnly: true });
  return [
    route(api.jobs.submit, async ({ principal, request }) => {
      const headers = { 'Idempotency-Key': request.headers.get('idempotency-key') ?? undefined };
      const idempotencyKey = validate(extrasSchema, headers)['Idempotency-Key'];
      await admit(parts, principal, idempotencyKey);
      const incoming = { userId: principal.user.id, request, maxBytes: LIMITS.uploadBytes };
      return parts.speech.uploads.receive(incoming, async (upload) =>
        jobs.add(principal, { ...(await toOrder(upload, request.signal)), idempotencyKey }),
      );
    }),
    route(api.jobs.list, ({ principal, query }) => listJobs(db, principal.user.id, query)),
    route(api.jobs.get, ({ principal, params }) => own(principal, params.id)),
    route(api.jobs.transcript, async ({ principal, params, query }) => {
      const { id, state } = await own(principal, params.id);
      if (isJobOver(state) || query.partial) return readTranscript(db, id);
      throw new SaywireError(
        'conflict',
        `The job is still ${state}. Wait for it, or ask for a partial transcript.`,
      );
    }),
    route(api.jobs.cancel, async ({ principal, params }) =>
      jobs.cancel(principal.user.id, (await own(principal, params.id)).id),
    ),
    route(api.jobs.retry, async ({ principal, params }) => {
      const { id } = await own(principal, params.id);
      await parts.quotas.useRequest(principal);
      return jobs.retry(principal.user.id, id);
    }),
    route(api.jobs.remove, async ({ principal, params }) =>
      jobs.remove(principal.user.id, (await own(principal, params.id)).id),
    ),
  ];
}
