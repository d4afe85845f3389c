import { encodeWav } from '@saywire/audio';
import { SaywireClient } from '@saywire/client';
import { needsProgram, startRedis } from '@saywire/testkit';
import { fakeRecogniser } from '../../../../packages/client/test/fake-recogniser.js';
import { eventually, SECOND, speech, startFakeStt } from '../fake-stt-server.js';
import { needsDatabase, startTestGateway } from '../harness.js';

export const QUICK = { partSeconds: 2, retryMs: 5, sweepMs: 25, leaseMs: 60_000 };

/** Each number is a word of 0.7 s, which the fake recogniser spells out, so one sample lost or doubled shows. */
export function recording(...words) {
  const pcm = speech(
    ...words.flatMap((word) => [
      [word, 0.7 * SECOND],
      [0, 0.3 * SECOND],
    ]),
  );
  // A level that never changes counts as silence, so the words swing about zero and the recogniser hears their size.
  const swinging = pcm.map((sample, index) => (index % 2 ? -sample : sample));
  return new File([encodeWav(swinging)], 'talk.wav');
}
export const said = (...words) => words.map((word) => `${word}x11200`).join(' ');
export const count = (length, first = 1) => Array.from({ length }, (_, index) => first + index);

/** Hears a stream once all of it has come. `hold` may keep it waiting, or throw to fail it. */
export function gatedBackend() {
  const backend = {
    heard: [],
    streams: new Set(),
    hold: () => {},
    open(start, output) {
      const chunks = [];
      const stream = { start };
      backend.streams.add(stream);
      const end = (error) => backend.streams.delete(stream) && output.onEnd(error);
      const recognise = fakeRecogniser((message) => backend.streams.has(stream) && output.send(message));
      recognise(start);
      async function stop() {
        const pcm = new Int16Array(new Uint8Array(Buffer.concat(chunks)).buffer).map(Math.abs);
        stream.firstWord = pcm.find(Boolean);
        backend.heard.push(stream);
        await backend.hold(stream);
        recognise(new Uint8Array(pcm.buffer));
        recognise({ type: 'stop' });
      }
      return {
        isFull: false,
        write: (bytes) => chunks.push(bytes),
        flush: () => recognise({ type: 'flush' }),
        stop: () => void stop().then(() => end(), end),
        cancel: () => end(),
      };
    },
  };
  return backend;
}

export function gate() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { open, opened };
}

let redis;
let keySpaces = 0;
export const sharedRedis = () => (redis ??= startRedis({ forgetful: true }));

export const SET_UPS = ['SQLite', 'PostgreSQL and Redis'];

/** A gateway on a new database. `another()` starts one more on the same. All are closed when the test ends. */
export async function startRig(context, setUp, jobs = {}, { blobs, secrets, polish } = {}) {
  let shared = { secrets };
  if (setUp !== 'SQLite') {
    needsDatabase(context, 'postgres');
    needsProgram(context, 'redis-server');
    shared = {
      database: 'postgres',
      secrets: { SAYWIRE_REDIS_URL: `${(await sharedRedis()).url}/${++keySpaces}` },
    };
  }
  async function another(more = {}) {
    const backend = gatedBackend();
    const { url } = Object.assign(await startFakeStt(), { open: backend.open });
    const settings = { blobs, polish, backends: { servers: [url] }, jobs: { ...QUICK, ...jobs, ...more } };
    const gateway = await startTestGateway(settings, shared);
    context.onTestFinished(() => gateway.close());
    shared = gateway.shared;
    const jobsOf = ({ key }) => new SaywireClient({ url: gateway.url, apiKey: key }).jobs();
    return { gateway, backend, jobsOf };
  }
  const first = await another();
  const user = await first.gateway.addUser();
  return { ...first, another, user, jobs: first.jobsOf(user) };
}

export const secondsUsed = async (gateway, user) =>
  (await gateway.quotas.usage(user.principal)).audioSeconds.used;

export async function storedKeys({ blobs }, prefix = '') {
  const keys = [];
  for await (const { key } of blobs.list(prefix)) keys.push(key);
  return keys.sort();
}

export const until = (condition) =>
  eventually(async () => {
    if (!(await condition())) throw new Error(`Still not so: ${condition}`);
  });
