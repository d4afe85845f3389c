import {
  api,
  isJobOver,
  newRequestId,
  parseStreamOptions,
  SaywireError,
  validate,
  idempotencyKeySchema,
  type Job,
  type JobList,
  type JobQuery,
  type StreamOptions,
  type Transcript,
  type Webhook,
} from '@saywire/protocol';
import type { BaseClient } from './base-client.js';
import { pause } from './pause.js';
import { noDeadline } from './request.js';
import { RetryPolicy } from './stream/retry-policy.js';
import { cancelled } from './stream/stream-error.js';
import { checkUploadSize } from './transcribe-file.js';

const FIRST_POLL_MS = 50;
const POLL_GROWTH = 1.2;
const LONGEST_POLL_MS = 2000;

interface Abortable {
  signal?: AbortSignal | undefined;
}

export interface SubmitOptions extends StreamOptions, Abortable {
  /** Sending the same file and options with it again gives the first job. The default is a random one. */
  idempotencyKey?: string | undefined;
  webhook?: Webhook | undefined;
  /** The default is the file's own. */
  name?: string | undefined;
}

export interface WaitOptions extends Abortable {
  onProgress?(job: Job): void;
}

/** Recordings that a gateway transcribes in the background. Made by `SaywireClient.jobs`. */
export class Jobs<Recording = Blob> {
  constructor(
    private readonly client: Pick<BaseClient, 'call'>,
    private readonly reconnectForMs: number,
    private readonly open: (recording: Recording) => Blob | Promise<Blob>,
  ) {}

  /** Resolves once the job is safely stored. An upload that breaks is sent again, and still makes one job. */
  async submit(recording: Recording, given: SubmitOptions = {}): Promise<Job> {
    const { signal = noDeadline(), idempotencyKey = newRequestId(), webhook, name, ...options } = given;
    const headers = { 'idempotency-key': validate(idempotencyKeySchema, idempotencyKey) };
    const file = await this.open(recording);
    checkUploadSize(file);
    const body = new FormData();
    body.set('options', JSON.stringify(parseStreamOptions(options)));
    if (webhook) body.set('webhook', JSON.stringify(webhook));
    body.set('file', file, name ?? ((file as Partial<File>).name || 'recording'));
    return this.persist(() => this.client.call(api.jobs.submit, { body, headers, signal }), signal);
  }

  get(id: string, { signal }: Abortable = {}): Promise<Job> {
    return this.client.call(api.jobs.get, { params: { id }, signal });
  }

  /** Newest first. Pass a page's `next` as `before` for the one after it. */
  list({ signal, ...query }: JobQuery & Abortable = {}): Promise<JobList> {
    return this.client.call(api.jobs.list, { query, signal });
  }

  /** Resolves when the job is over, in whatever way: see its `state`. `signal` ends the wait, and not the job. */
  async wait(id: string, { signal, onProgress }: WaitOptions = {}): Promise<Job> {
    for (let waitMs = FIRST_POLL_MS, isKnown = false; ; isKnown = true) {
      const job = await this.persist(() => this.get(id, { signal }), signal, isKnown);
      onProgress?.(job);
      if (isJobOver(job.state)) return job;
      await pause(waitMs, signal);
      waitMs = Math.min(LONGEST_POLL_MS, waitMs * POLL_GROWTH);
    }
  }

  /** Of a job that failed or was cancelled, the words up to there. One that is not over needs `partial`. */
  transcript(id: string, { signal, partial }: Abortable & { partial?: boolean } = {}): Promise<Transcript> {
    return this.client.call(api.jobs.transcript, { params: { id }, query: { partial }, signal });
  }

  cancel(id: string, { signal }: Abortable = {}): Promise<Job> {
    return this.client.call(api.jobs.cancel, { params: { id }, signal });
  }

  /** Carries a failed job on. Its finished parts are neither repeated nor charged again. */
  retry(id: string): Promise<Job> {
    return this.client.call(api.jobs.retry, { params: { id } });
  }

  /** Stops the job, and deletes its audio and words. */
  remove(id: string): Promise<void> {
    return this.client.call(api.jobs.remove, { params: { id } });
  }

  /** Rides out a gateway's restart. A gateway whose database is away answers `internal`. */
  private async persist(
    ask: () => Promise<Job>,
    signal: AbortSignal | undefined,
    isKnown = false,
  ): Promise<Job> {
    const retries = new RetryPolicy(this.reconnectForMs);
    for (;;) {
      if (signal?.aborted) throw cancelled(signal.reason);
      try {
        return await ask();
      } catch (cause) {
        const failure = SaywireError.from(cause);
        const error = failure.code === 'internal' ? new SaywireError('not_ready', failure.message) : failure;
        const answered = isKnown || error.code !== 'connection_failed';
        const delayMs = retries.nextDelayMs({ error, answered }, performance.now());
        if (delayMs === undefined) throw failure;
        await pause(delayMs, signal);
      }
    }
  }
}
