import { z } from 'zod';
import { wireErrorSchema } from '../errors.js';
import { transcriptSchema } from '../line.js';
import { idParams, type RouteGroup } from './route.js';

export const JOBS_PATH = '/v1/jobs';

export const JOB_LIMITS = {
  audioSeconds: 24 * 3600,
  nameChars: 255,
  idempotencyKeyChars: 255,
  pageJobs: 200,
} as const;

export const JOB_STATES = ['queued', 'running', 'completed', 'failed', 'cancelled'] as const;
export type JobState = (typeof JOB_STATES)[number];

export const isJobOver = (state: JobState): boolean => state !== 'queued' && state !== 'running';

export const jobSchema = z.object({
  id: z.string(),
  name: z.string().describe("The file's name, as it was sent"),
  state: z.enum(JOB_STATES),
  progress: z.number().min(0).max(1),
  duration: z.number().nullable().describe('Seconds of audio; null until the file has been decoded'),
  error: wireErrorSchema
    .nullable()
    .describe('Why it failed or, while it is not over, why it is being retried'),
  webhook: z.enum(['pending', 'delivered', 'failed']).nullable(),
  createdAt: z.iso.datetime(),
  finishedAt: z.iso.datetime().nullable(),
});
export type Job = z.infer<typeof jobSchema>;

export const jobQuerySchema = z.object({
  state: z.enum(JOB_STATES).optional(),
  limit: z.coerce.number().int().min(1).max(JOB_LIMITS.pageJobs).default(50),
  before: z.string().max(100).optional().describe('The `next` of the page before'),
});
export type JobQuery = Partial<z.output<typeof jobQuerySchema>>;

/** Newest first. */
export const jobListSchema = z.object({ jobs: z.array(jobSchema), next: z.string().nullable() });
export type JobList = z.infer<typeof jobListSchema>;

export const idempotencyKeySchema = z
  .string()
  .max(JOB_LIMITS.idempotencyKeyChars)
  .regex(/^[ -~]+$/, 'use printable ASCII, such as a UUID');

export const webhookSchema = z.object({
  url: z
    .url({ protocol: /^https?$/, error: 'give a whole address, such as https://example.com/hook' })
    .max(2000),
  /** Signs each call. After `whsec_` it is read as base64. */
  secret: z
    .string({ error: 'give a secret to sign the calls with' })
    .regex(
      /^(whsec_[A-Za-z\d+/]{22,200}={0,2}|(?!whsec_)[!-~]{16,200})$/,
      'use 16 to 200 characters with no spaces',
    ),
});
export type Webhook = z.infer<typeof webhookSchema>;

const formSchema = z.object({
  file: z.file(),
  options: z.string().optional().describe("The options of a stream's `start` message, as JSON"),
  webhook: z.string().optional().describe('`{"url", "secret"}` as JSON: whom to call when the job ends'),
});

export const jobsApi = {
  submit: {
    method: 'POST',
    path: JOBS_PATH,
    summary: 'Upload a recording, to be transcribed in the background. Takes an Idempotency-Key header',
    access: 'speech',
    accepts: { 'multipart/form-data': formSchema },
    response: jobSchema,
    status: 202,
  },
  list: {
    method: 'GET',
    path: JOBS_PATH,
    summary: 'Your jobs, newest first',
    access: 'speech',
    query: jobQuerySchema,
    response: jobListSchema,
  },
  get: {
    method: 'GET',
    path: `${JOBS_PATH}/:id`,
    summary: "A job's state and progress",
    access: 'speech',
    params: idParams,
    response: jobSchema,
  },
  transcript: {
    method: 'GET',
    path: `${JOBS_PATH}/:id/transcript`,
    summary: 'The transcript of a job that is over. If it failed or was cancelled, the words up to there',
    access: 'speech',
    params: idParams,
    query: z.object({
      partial: z.stringbool().optional().describe('Give the words so far of a running job'),
    }),
    response: transcriptSchema,
  },
  cancel: {
    method: 'POST',
    path: `${JOBS_PATH}/:id/cancel`,
    summary: 'Stop a job. Its finished parts are kept, and charged',
    access: 'speech',
    params: idParams,
    response: jobSchema,
  },
  retry: {
    method: 'POST',
    path: `${JOBS_PATH}/:id/retry`,
    summary: 'Carry a failed job on from the parts that it has finished',
    access: 'speech',
    params: idParams,
    response: jobSchema,
  },
  remove: {
    method: 'DELETE',
    path: `${JOBS_PATH}/:id`,
    summary: 'Stop a job, and delete its audio and words',
    access: 'speech',
    params: idParams,
  },
} as const satisfies RouteGroup;
