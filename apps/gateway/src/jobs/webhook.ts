// Calls are signed as the Standard Webhooks specification has it, so that its libraries can check them.
import { createHmac } from 'node:crypto';
import { SaywireError, type Job, type Webhook } from '@saywire/protocol';
import { findJob } from './job-store.js';
import { originOf } from './settings.js';
import type { StepRun } from './step-run.js';

const TIMEOUT_MS = 10_000;
const BASE64_PREFIX = 'whsec_';

export function checkWebhook({ url }: Webhook, allowedHosts: readonly string[]): void {
  const { origin, username, password } = new URL(url);
  if (username || password) {
    throw new SaywireError(
      'bad_message',
      "A webhook's address may hold no password. Check its signature instead.",
    );
  }
  if (allowedHosts.some((host) => originOf(host) === origin)) return;
  const message = `Webhooks may not go to ${origin}. Ask an admin to add it to jobs.webhookHosts.`;
  throw new SaywireError('forbidden', message);
}

export function signature(secret: string, id: string, timestamp: string, body: string): string {
  const key = secret.startsWith(BASE64_PREFIX)
    ? Buffer.from(secret.slice(BASE64_PREFIX.length), 'base64')
    : secret;
  return `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64')}`;
}

/** `id` is the same for each attempt. Throws unless the answer is a 2xx. */
async function callWebhook(webhook: Webhook, id: string, job: Job, signal: AbortSignal): Promise<void> {
  const body = JSON.stringify({ type: `job.${job.state}`, timestamp: job.finishedAt, data: job });
  const timestamp = String(Math.floor(Date.now() / 1000));
  const ending = new AbortController();
  const end = (): void => ending.abort();
  const timer = setTimeout(end, TIMEOUT_MS);
  signal.addEventListener('abort', end);
  const status = await fetch(webhook.url, {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      'webhook-id': id,
      'webhook-timestamp': timestamp,
      'webhook-signature': signature(webhook.secret, id, timestamp, body),
    },
    body,
    // A redirect could lead to a host that no admin has allowed.
    redirect: 'manual',
    signal: ending.signal,
  }).then(
    (response) => response.status,
    () => undefined,
  );
  clearTimeout(timer);
  signal.removeEventListener('abort', end);
  // The body is never read.
  end();
  if (status && status < 300) return;
  const retryable = !status || (status >= 400 && status !== 410);
  const problem = status ? `answered ${status}` : 'did not answer';
  throw new SaywireError('connection_failed', `The webhook at ${new URL(webhook.url).host} ${problem}.`, {
    retryable,
  });
}

/** The step that follows the end of a job with a webhook. */
export async function webhookStep(run: StepRun<unknown>): Promise<void> {
  const { services, job, step, signal } = run;
  const webhook = JSON.parse(job.webhook!) as Webhook;
  const status = await findJob(services.storage.db, { userId: job.userId, id: job.id });
  if (!status || !(await run.renew())) return;
  try {
    // An admin may have changed the list since the job was accepted.
    checkWebhook(webhook, services.settings.webhookHosts);
    await callWebhook(webhook, step.id, status.job, signal);
  } catch (error) {
    services.metrics.webhook('failed');
    throw error;
  }
  services.metrics.webhook('delivered');
  await run.complete();
}
