// Recordings sent as jobs, each followed to its transcript and then deleted.
import http, { type RefinedResponse, type RequestBody } from 'k6/http';
import { Rate, Trend } from 'k6/metrics';
import type { Options } from 'k6/options';
import type { Job } from '../../packages/protocol/src/api/jobs.ts';
import type { Transcript } from '../../packages/protocol/src/line.ts';
import { RECORDING } from './shared/recording.ts';
import { authorization, EXPECTED, LANGUAGE, pause, SERVER, setting } from './shared/settings.ts';

const POLL_SECONDS = 1;
const jobSeconds = setting('JOB_SECONDS', 60);
const patienceSeconds = 3 * jobSeconds;

const jobTime = new Trend('job_time', true);
const succeeded = new Rate('jobs_succeeded');

export const options: Options = {
  scenarios: {
    uploads: {
      executor: 'constant-vus',
      vus: setting('UPLOADERS', 2),
      duration: `${setting('MINUTES', 5)}m`,
      gracefulStop: `${patienceSeconds + 10}s`,
    },
  },
  thresholds: {
    jobs_succeeded: ['rate==1'],
    job_time: [`p(95)<${jobSeconds * 1000}`],
    http_req_failed: ['rate<0.01'],
    'http_req_duration{name:poll}': ['p(95)<500'],
  },
};

/** `name` stands in for the address in k6's metrics, where each job's own would be a series. */
const call = (
  name: string,
  method: string,
  path: string,
  body: RequestBody | null = null,
): Promise<RefinedResponse<'text'>> =>
  http.asyncRequest<'text'>(method, `${SERVER}/v1/jobs${path}`, body, {
    headers: authorization(),
    tags: { name },
  });

/** Gives what went wrong, if anything did. */
async function follow(id: string, sentAt: number): Promise<string | undefined> {
  while (Date.now() - sentAt < patienceSeconds * 1000) {
    await pause(POLL_SECONDS);
    const reply = await call('poll', 'GET', `/${id}`);
    if (reply.status !== 200) continue;
    const { state, error } = JSON.parse(reply.body) as Job;
    if (state === 'queued' || state === 'running') continue;
    if (state !== 'completed') return error?.code ?? state;
    jobTime.add(Date.now() - sentAt);
    const { status, body } = await call('transcript', 'GET', `/${id}/transcript`);
    if (status !== 200) return `HTTP ${status}`;
    return (JSON.parse(body) as Transcript).text.toLowerCase().includes(EXPECTED) ? undefined : 'wrong_text';
  }
  return 'no_answer';
}

export default async function upload(): Promise<void> {
  const sentAt = Date.now();
  const form = { options: JSON.stringify({ language: LANGUAGE }), file: http.file(RECORDING, 'recording') };
  const { status, body } = await call('submit', 'POST', '', form);
  const id = status === 202 ? (JSON.parse(body) as Job).id : undefined;
  const failure = id ? await follow(id, sentAt) : `HTTP ${status}`;
  succeeded.add(failure === undefined);
  if (failure) console.warn(`Job ${id ?? 'submission'} failed: ${failure}`);
  if (id) await call('delete', 'DELETE', `/${id}`);
  else await pause(POLL_SECONDS);
}
