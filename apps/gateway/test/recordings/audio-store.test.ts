// What the audio store holds for each kind of recording, and what is written to it on the way.
import { encodeWav } from '@saywire/audio';
import { SaywireClient } from '@saywire/client';
import { SaywireError } from '@saywire/protocol';
import { expect, test, vi } from 'vitest';
import { expireJobs } from '../../src/jobs/retention.js';
import { noteJob } from '../../src/notes/notes.js';
import { DAY_MS } from '../../src/quotas/daily-usage.js';
import { count, gate, recording, said, secondsUsed, startRig, storedKeys, until } from '../jobs/rig.js';

const WAV = Buffer.from(await recording(...count(6)).arrayBuffer());
const WORDS = said(...count(6));
const PCM_BYTES = WAV.length - 44;

/** The same audio in two channels, which cannot be read without decoding it. */
function inStereo() {
  const samples = new Int16Array(new Uint8Array(WAV.subarray(44)).buffer);
  const wav = Buffer.from(encodeWav(Int16Array.from([...samples].flatMap((sample) => [sample, sample]))));
  wav.writeUInt16LE(2, 22);
  wav.writeUInt32LE(64_000, 28);
  wav.writeUInt16LE(4, 32);
  return wav;
}
const STEREO = inStereo();

/** Makes every job look as if it had ended before the retention began. */
const ageJobs = (db) =>
  db
    .updateTable('jobs')
    .set({ finishedAt: Date.now() - 8 * DAY_MS })
    .execute();

async function start(context, jobs = {}) {
  const rig = await startRig(context, 'SQLite', jobs);
  const { gateway, user } = rig;
  const client = new SaywireClient({ url: gateway.url, apiKey: user.key });
  const put = vi.spyOn(gateway.blobs, 'put');
  return {
    ...rig,
    notes: client.notes(),
    meetings: client.meetings(),
    written: () => Promise.all(put.mock.results.map(({ value }) => value)),
    held: async () => Promise.all((await storedKeys(gateway)).map((key) => gateway.blobs.size(key))),
  };
}

test.for([
  ['mono', WAV],
  ['stereo', STEREO],
])('an uploaded %s meeting is stored once, for all the jobs that read it', async ([, file], context) => {
  const { meetings, written, held } = await start(context);
  const isDone = async (id) => Object.keys((await meetings.get(id)).tasks).length === 0;
  const { id } = await meetings.upload(new File([file], 'talk.wav'), { speakers: false });
  await until(() => isDone(id));
  await meetings.translate(id, { method: 'speech' });
  await until(() => isDone(id));
  expect((await meetings.transcript(id)).lines.map(({ text }) => text).join(' ')).toBe(WORDS);
  expect([await written(), await held()]).toEqual([[PCM_BYTES], [PCM_BYTES]]);
});

test("any range of a meeting's audio is that range of a WAV file", async (context) => {
  const { meetings, user } = await start(context, { concurrency: 0 });
  const { id } = await meetings.upload(new File([WAV], 'talk.wav'));
  const edges = [0, 1, 43, 44, 45, 70_000, WAV.length - 1];
  for (const first of edges) {
    for (const last of edges.filter((edge) => edge >= first)) {
      const headers = { authorization: `Bearer ${user.key}`, range: `bytes=${first}-${last}` };
      const reply = await fetch(meetings.audioUrl(id), { headers });
      expect(reply.headers.get('content-range')).toBe(`bytes ${first}-${last}/${WAV.length}`);
      expect(
        WAV.subarray(first, last + 1).equals(Buffer.from(await reply.arrayBuffer())),
        headers.range,
      ).toBe(true);
    }
  }
});

test.for(['GET', 'HEAD'])(
  "%s of a meeting's audio says when the store has lost it",
  async (method, context) => {
    const { meetings, gateway, user } = await start(context, { concurrency: 0 });
    const { id } = await meetings.upload(new File([WAV], 'talk.wav'));
    for (const key of await storedKeys(gateway)) await gateway.blobs.delete(key);
    expect((await user.call(method, `/v1/meetings/${id}/audio`)).status).toBe(404);
  },
);

test.for([
  ['is read where it lies', WAV, [WAV.length]],
  ['that needs decoding has a copy only while it is transcribed', STEREO, [STEREO.length, PCM_BYTES]],
])("a note's or a job's file %s", async ([, file, sizes], context) => {
  const { notes, jobs, written, held } = await start(context);
  const job = await jobs.submit(new File([file], 'talk.wav'));
  await until(async () => (await jobs.wait(job.id), await held()).length === 0);
  const note = await notes.add(new Blob([file]));
  await until(async () => (await notes.get(note.id)).state === 'ready' && (await held()).length === 1);
  const texts = [(await jobs.transcript(job.id)).text, (await notes.get(note.id)).text];
  expect(texts).toEqual([WORDS, `${WORDS}.`]);
  expect([await written(), await held()]).toEqual([[...sizes, ...sizes], [file.length]]);
});

test('a failed note loses its decoded copy after the retention, and can still be tried again', async (context) => {
  const { gateway, backend, user, notes, held } = await start(context, { sweepMs: 10 });
  backend.hold = () => Promise.reject(new SaywireError('unknown_model', 'Gone.'));
  const { id } = await notes.add(new Blob([STEREO]));
  await until(async () => (await notes.get(id)).state === 'failed');
  expect(await held()).toHaveLength(2);
  await ageJobs(gateway.storage.db);
  await until(async () => (await held()).length === 1);
  expect(await notes.get(id)).toMatchObject({ state: 'failed', error: { message: 'Gone.' }, duration: 6 });

  backend.hold = () => {};
  await notes.retry(id);
  await until(async () => (await notes.get(id)).state === 'ready');
  expect([(await notes.get(id)).text, await secondsUsed(gateway, user)]).toEqual([`${WORDS}.`, 6]);
});

test('a note whose job is past the retention is refused a retry that its owner cannot pay for', async (context) => {
  const { gateway, backend } = await start(context);
  const user = await gateway.addUser({ plan: { audioSecondsPerMonth: 6 } });
  const client = new SaywireClient({ url: gateway.url, apiKey: user.key });
  const notes = client.notes();
  backend.hold = () => Promise.reject(new SaywireError('unknown_model', 'Gone.'));
  const { id } = await notes.add(new Blob([WAV]));
  await until(async () => (await notes.get(id)).state === 'failed');
  await ageJobs(gateway.storage.db);
  backend.hold = () => {};
  await client.jobs().wait((await client.jobs().submit(new File([WAV], 'talk.wav'))).id);

  await expect(notes.retry(id)).rejects.toMatchObject({ code: 'quota_exceeded' });
  expect(await notes.get(id)).toMatchObject({ state: 'failed', error: { message: 'Gone.' } });
});

test('the retention spares the words of a failed note that have yet to be delivered', async (context) => {
  const { gateway, backend, notes } = await start(context, { concurrency: 1 });
  const { db } = gateway.storage;
  backend.hold = ({ firstWord }) =>
    firstWord > 1 && Promise.reject(new SaywireError('unknown_model', 'Gone.'));
  const away = vi.spyOn(noteJob, 'deliver').mockRejectedValue(new SaywireError('connection_failed', 'Away.'));
  context.onTestFinished(() => away.mockRestore());
  const { id } = await notes.add(new Blob([STEREO]));
  await until(() => away.mock.calls.length > 0);
  await ageJobs(db);
  await expireJobs(gateway.jobs.services);
  away.mockRestore();
  await until(async () => (await notes.get(id)).state === 'failed');
  expect((await notes.get(id)).text).toContain(said(1));
});

test("writing a note's text ends its failed job, and deletes the words that it replaces", async (context) => {
  const { gateway, backend, notes, held } = await start(context);
  const spoken = await notes.add(new Blob([WAV]));
  await until(async () => (await notes.get(spoken.id)).state === 'ready');
  const refusal = gate();
  backend.hold = () => refusal.opened.then(() => Promise.reject(new SaywireError('unknown_model', 'Gone.')));
  const failed = await notes.add(new Blob([STEREO]));
  await expect(notes.change(failed.id, { text: 'Early' })).rejects.toMatchObject({ code: 'conflict' });
  refusal.open();
  await until(async () => (await notes.get(failed.id)).state === 'failed');

  for (const { id } of [spoken, failed])
    expect(await notes.change(id, { text: 'Mine' })).toMatchObject({
      state: 'ready',
      text: 'Mine',
      error: null,
    });
  for (const table of ['jobs', 'recordingLines'])
    expect(await gateway.storage.db.selectFrom(table).selectAll().execute()).toEqual([]);
  await until(async () => (await held()).length === 2);
});

test('deleting stops the work, and audio that the store would not delete goes later', async (context) => {
  const { gateway, backend, meetings, held } = await start(context, { sweepMs: 10 });
  backend.hold = () => gate().opened;
  const { id } = await meetings.upload(new File([WAV], 'talk.wav'), { speakers: false });
  await until(() => backend.streams.size > 0);
  const away = vi
    .spyOn(gateway.blobs, 'delete')
    .mockRejectedValue(new SaywireError('connection_failed', 'Away.'));
  await expect(meetings.remove(id)).rejects.toThrow();
  expect([(await meetings.list()).meetings, await held()]).toEqual([[], [PCM_BYTES]]);
  away.mockRestore();
  await until(async () => backend.streams.size === 0 && (await held()).length === 0);
});
