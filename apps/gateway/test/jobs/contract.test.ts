// What jobs promise, whether they run from SQLite or on BullMQ.
import { SaywireError } from '@saywire/protocol';
import { describe, expect, it, vi } from 'vitest';
import { transcriptionKind } from '../../src/jobs/transcription/transcription-kind.js';
import { addJob } from '../../src/jobs/transitions.js';
import { insertRecording, newRecording } from '../../src/recordings/recording-store.js';
import { count, gate, recording, said, secondsUsed, SET_UPS, startRig, storedKeys, until } from './rig.js';

const textOf = async (jobs, { id }) => (await jobs.wait(id), (await jobs.transcript(id)).text);

describe.each(SET_UPS)('on %s', (setUp) => {
  it('works on parts side by side, joins them whole, charges once and deletes the audio', async (context) => {
    const { gateway, backend, user, jobs } = await startRig(context, setUp, { concurrency: 3 });
    const together = gate();
    backend.hold = () => (backend.heard.length === 3 && together.open(), together.opened);
    const job = await jobs.submit(recording(...count(12)));
    expect(job).toMatchObject({ name: 'talk.wav', error: null, webhook: null, finishedAt: null });
    expect(await jobs.wait(job.id)).toMatchObject({ state: 'completed', progress: 1, duration: 12 });

    const { text, lines, duration } = await jobs.transcript(job.id);
    expect({ text, duration }).toEqual({ text: said(...count(12)), duration: 12 });
    expect(lines.map(({ id, start }) => [id, start])).toEqual(
      count(12).map((word) => [String(word), word - 1]),
    );
    expect(backend.heard.length).toBeGreaterThan(4);
    for (const { start } of backend.heard)
      expect(start).toMatchObject({ priority: 'file', requestId: job.id });
    expect(await secondsUsed(gateway, user)).toBe(12);
    await until(async () => (await storedKeys(gateway)).length === 0);
  });

  it('takes users in turn, and none of their streams', async (context) => {
    const { gateway, backend, jobsOf } = await startRig(context, setUp, { concurrency: 1 });
    const busy = await gateway.addUser({ plan: { concurrentStreams: 1 } });
    const other = await gateway.addUser();
    const first = gate();
    backend.hold = () => first.opened;
    const backlog = [
      await jobsOf(busy).submit(recording(...count(20))),
      await jobsOf(busy).submit(recording(21)),
    ];
    await until(() => backend.heard.length === 1);
    (await gateway.quotas.reserveStream(busy.principal)).settle();
    const short = await jobsOf(other).submit(recording(99));
    first.open();
    for (const job of backlog) await jobsOf(busy).wait(job.id);
    expect(await textOf(jobsOf(other), short)).toBe(said(99));
    const order = backend.heard.map(({ firstWord }) => firstWord);
    expect(order.indexOf(99)).toBeLessThan(order.length / 2);
    expect(order.at(-1)).toBe(21);
  });

  it('retries a part that fails, and charges it once', async (context) => {
    const { gateway, backend, user, jobs } = await startRig(context, setUp);
    const faults = [new SaywireError('worker_failed', 'Died.'), new SaywireError('internal', 'Disk.')];
    backend.hold = ({ firstWord }) =>
      firstWord === 1 && faults.length > 0 ? Promise.reject(faults.pop()) : undefined;
    const job = await jobs.submit(recording(...count(6)));
    expect(await jobs.wait(job.id)).toMatchObject({ state: 'completed', error: null });
    expect(await textOf(jobs, job)).toBe(said(...count(6)));
    expect(backend.heard.filter(({ firstWord }) => firstWord === 1)).toHaveLength(3);
    expect(await secondsUsed(gateway, user)).toBe(6);
  });

  it('gives up with the words so far, and carries on from there when asked', async (context) => {
    const { gateway, backend, user, jobs } = await startRig(context, setUp, {
      concurrency: 1,
      maxAttempts: 2,
    });
    backend.hold = ({ firstWord }) =>
      firstWord > 2 && Promise.reject(new SaywireError('worker_failed', 'Died.'));
    const job = await jobs.submit(recording(...count(6)));
    expect(await jobs.wait(job.id)).toMatchObject({ state: 'failed', error: { code: 'worker_failed' } });
    const { text, duration } = await jobs.transcript(job.id);
    expect(text).toBe(said(1, 2));
    expect(await secondsUsed(gateway, user)).toBe(duration);

    backend.hold = () => {};
    await jobs.retry(job.id);
    expect(await textOf(jobs, job)).toBe(said(...count(6)));
    expect(backend.heard.filter(({ firstWord }) => firstWord === 1)).toHaveLength(1);
    expect(await secondsUsed(gateway, user)).toBe(6);
    await expect(jobs.retry(job.id)).rejects.toMatchObject({ code: 'conflict' });
  });

  it('shows progress, and is cancelled through another gateway', async (context) => {
    const { gateway, backend, user, jobs, another } = await startRig(context, setUp, { concurrency: 1 });
    const front = (await another({ concurrency: 0 })).jobsOf(user);
    backend.hold = ({ firstWord }) => firstWord > 2 && gate().opened;
    const { id } = await front.submit(recording(...count(8)));
    await until(() => backend.heard.length === 2);
    expect(await front.get(id)).toMatchObject({ state: 'running', progress: expect.closeTo(0.23, 1) });
    await expect(front.transcript(id)).rejects.toMatchObject({ code: 'conflict' });
    expect((await front.transcript(id, { partial: true })).text).toBe(said(1, 2));

    expect(await front.cancel(id)).toMatchObject({ state: 'cancelled' });
    await until(async () => backend.streams.size === 0 && (await storedKeys(gateway)).length === 0);
    const { text, duration } = await jobs.transcript(id);
    expect([text, backend.heard.length]).toEqual([said(1, 2), 2]);
    expect(await secondsUsed(gateway, user)).toBe(duration);
  });

  it('makes one job of requests with one key', async (context) => {
    const { gateway, user, jobs, jobsOf } = await startRig(context, setUp);
    const key = { idempotencyKey: 'monday' };
    const all = await Promise.all(count(4).map(() => jobs.submit(recording(1, 2), key)));
    expect(new Set(all.map(({ id }) => id)).size).toBe(1);
    await jobs.wait(all[0].id);
    expect(await jobs.submit(recording(1, 2), key)).toMatchObject({ id: all[0].id, state: 'completed' });
    await expect(jobs.submit(recording(1, 3), key)).rejects.toMatchObject({ code: 'conflict' });
    await expect(jobs.submit(recording(1, 2), { ...key, language: 'de' })).rejects.toMatchObject({
      code: 'conflict',
    });
    expect(await secondsUsed(gateway, user)).toBe(2);
    await until(async () => (await storedKeys(gateway)).length === 0);
    expect((await jobsOf(await gateway.addUser()).submit(recording(1, 2), key)).id).not.toBe(all[0].id);
  });

  it('survives a restart', async (context) => {
    const { gateway, backend, user, jobs, another } = await startRig(context, setUp, { concurrency: 1 });
    backend.hold = ({ firstWord }) => firstWord > 2 && gate().opened;
    const accepted = [await jobs.submit(recording(...count(6))), await jobs.submit(recording(7))];
    await until(() => backend.heard.length === 2);
    await gateway.close();
    const next = await another();
    const texts = await Promise.all(accepted.map((job) => textOf(next.jobsOf(user), job)));
    expect(texts).toEqual([said(...count(6)), said(7)]);
    expect(next.backend.heard.map(({ firstWord }) => firstWord)).not.toContain(1);
    expect(await secondsUsed(next.gateway, user)).toBe(7);
  });

  it('takes work from a gateway whose lease has lapsed, and ignores what that one then brings', async (context) => {
    const { gateway, backend, user, jobs, another } = await startRig(context, setUp, { concurrency: 1 });
    const stalled = gate();
    backend.hold = () => stalled.opened;
    const job = await jobs.submit(recording(1, 2));
    await until(() => backend.heard.length === 1);
    const second = await another();
    const taken = gate();
    second.backend.hold = () => taken.opened;
    await gateway.storage.db
      .updateTable('jobSteps')
      .set({ state: 'waiting', dueAt: 0 })
      .where('type', '=', 'part')
      .execute();
    await until(() => second.backend.heard.length + backend.heard.length === 2);
    stalled.open();
    taken.open();
    expect(await textOf(jobs, job)).toBe(said(1, 2));
    await gateway.close();
    expect(await secondsUsed(second.gateway, user)).toBe(2);
  });

  it('runs a step again that a killed gateway had claimed', async (context) => {
    const { gateway, user, jobs, another } = await startRig(context, setUp, { concurrency: 0 });
    const job = await jobs.submit(recording(1, 2));
    await gateway.storage.db
      .updateTable('jobSteps')
      .set({ state: 'running', claims: 1, dueAt: Date.now() })
      .execute();
    await another({ concurrency: 1 });
    expect(await textOf(jobs, job)).toBe(said(1, 2));
    expect(await secondsUsed(gateway, user)).toBe(2);
  });

  it("delivers a feature's transcript until it has been stored", async (context) => {
    const { gateway, user, jobs } = await startRig(context, setUp, { maxAttempts: 1 });
    const store = vi.fn().mockRejectedValueOnce(new SaywireError('conflict', 'Not now.'));
    const kind = transcriptionKind({ name: 'lecture', task: 'transcription', store });
    const fileKey = `${user.id}/lectures/1`;
    await gateway.blobs.put(fileKey, recording(...count(5)).stream());
    const lecture = newRecording({ userId: user.id, kind: 'lecture', fileKey });
    gateway.jobs.kinds.push(kind);
    await gateway.jobs.change(user.id, async (db) => {
      await insertRecording(db, lecture);
      await addJob(db, kind, lecture, { options: {} }, { id: 'first' });
    });
    const steps = gateway.storage.db.selectFrom('jobSteps').selectAll();
    await until(async () => (await steps.execute()).length === 0);
    const outcome = {
      job: { id: 'first', state: 'completed', userId: user.id, recordingId: lecture.id },
      transcript: { text: said(...count(5)) },
    };
    const delivered = store.mock.calls.map(([, { job }, transcript]) => ({ job, transcript }));
    expect(delivered).toMatchObject([outcome, outcome]);
    expect(await storedKeys(gateway)).toEqual([fileKey]);
    expect((await jobs.list()).jobs).toEqual([]);
  });

  it('lists in pages, and forgets a job after its retention', async (context) => {
    const { gateway, jobs } = await startRig(context, setUp, { concurrency: 0, sweepMs: 10 });
    const ids = [];
    for (const word of count(3)) ids.push((await jobs.submit(recording(word))).id);
    const first = await jobs.list({ limit: 2 });
    const second = await jobs.list({ limit: 2, before: first.next });
    expect([...first.jobs, ...second.jobs].map(({ id }) => id).sort()).toEqual(ids.toSorted());
    expect(second.next).toBeNull();

    await jobs.remove(ids[0]);
    await jobs.cancel(ids[1]);
    expect((await jobs.list({ state: 'cancelled' })).jobs).toMatchObject([{ id: ids[1] }]);
    const old = Date.now() - 8 * 86_400_000;
    await gateway.storage.db.updateTable('jobs').set({ createdAt: old }).execute();
    await gateway.storage.db.updateTable('jobs').set({ finishedAt: old }).where('id', '=', ids[1]).execute();
    await until(async () => (await jobs.list()).jobs.length === 1);
    expect(await storedKeys(gateway)).toEqual([expect.stringContaining(ids[2])]);
  });
});
