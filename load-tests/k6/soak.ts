// The other three together for hours. Waits must hold under the mix, and the gateway's memory must stay level.
import http from 'k6/http';
import { Gauge } from 'k6/metrics';
import type { Options } from 'k6/options';
import dictate, { options as dictation } from './dictation.ts';
import meet, { options as meetings } from './meetings.ts';
import { pause, SERVER, setting } from './shared/settings.ts';
import upload, { options as uploads } from './uploads.ts';

export { dictate, meet, upload };

const seconds = setting('HOURS', 4) * 3600;
/** Heaps and caches have filled by then. */
const warmUpSeconds = seconds / 4;
const token = __ENV['SAYWIRE_METRICS_TOKEN'];
if (!token) throw new Error("Set SAYWIRE_METRICS_TOKEN to the gateway's, so that its memory can be read.");

const memoryGrowth = new Gauge('gateway_memory_growth');

const steady = (exec: string, vus: number) =>
  ({
    executor: 'constant-vus',
    exec,
    vus,
    duration: `${seconds}s`,
    gracefulStop: `${setting('MINUTES', 10) + 3}m`,
  }) as const;

export const options: Options = {
  scenarios: {
    dictation: steady('dictate', setting('USERS', 4)),
    meetings: steady('meet', setting('MEETINGS', 1)),
    uploads: steady('upload', setting('UPLOADERS', 1)),
    memory: { executor: 'shared-iterations', exec: 'watchMemory', maxDuration: `${seconds + 60}s` },
  },
  thresholds: {
    ...dictation.thresholds,
    ...meetings.thresholds,
    ...uploads.thresholds,
    // A reading that failed counts as 0.
    gateway_memory_growth: ['value>0', `value<${setting('MEMORY_GROWTH', 1.25)}`],
  },
};

async function memoryBytes(): Promise<number> {
  const params = { headers: { Authorization: `Bearer ${token}` } };
  const { body } = await http.asyncRequest<'text'>('GET', `${SERVER}/metrics`, null, params);
  return Number(/^saywire_gateway_memory_bytes (\S+)/m.exec(body)?.[1]);
}

export async function watchMemory(): Promise<void> {
  await pause(warmUpSeconds);
  const before = await memoryBytes();
  await pause(seconds - warmUpSeconds);
  memoryGrowth.add((await memoryBytes()) / before || 0);
}
