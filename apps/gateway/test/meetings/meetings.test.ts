import { buffer } from 'node:stream/consumers';
import { encodeWav } from '@saywire/audio';
import { SaywireError } from '@saywire/protocol';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { bytesOf, eventually, SECOND, speech } from '../fake-stt-server.js';
import { DATABASES, needsDatabase } from '../harness.js';
import { startScene, wavFile } from './scene.js';

const TALK = speech([7, SECOND], [0, SECOND], [3000, 2 * SECOND], [0, SECOND]);
const HEARD = ['7x16000', '3000x32000'];
const blobOf = (pcm) => new Blob([bytesOf(pcm)]);
const isWavOf = (bytes, pcm) => bytes.equals(encodeWav(pcm));

describe.for(DATABASES)('on %s', (database) => {
  let scene, user, meetings;
  beforeEach(async (context) => {
    needsDatabase(context, database);
    scene ??= await startScene({}, { database });
    user = await scene.addUser();
    ({ meetings } = user);
  });
  afterEach(() => scene && Object.assign(scene.stt, { hangs: false, refusal: undefined }));

  test('a file becomes a meeting with lines, peaks and audio, and deleting it leaves nothing', async () => {
    const { id, title, duration } = await meetings.upload(wavFile(TALK));
    expect([title, duration]).toEqual(['Weekly sync', 5]);
    expect((await user.settled(id)).tasks).toEqual({});
    expect(await user.texts(id)).toEqual(HEARD);
    const peaks = await meetings.waveform(id);
    expect([peaks.length, peaks[300], peaks[600]]).toEqual([1200, 0, 0.086]);
    expect(isWavOf(await user.audio(id), TALK)).toBe(true);

    await meetings.remove(id);
    await eventually(async () => expect(await user.blobKeys()).toEqual([]));
    for (const table of ['recordingLines', 'jobs']) {
      expect(
        await scene.gateway.storage.db.selectFrom(table).selectAll().where('recordingId', '=', id).execute(),
      ).toEqual([]);
    }
  });

  test('a live meeting keeps every sample and line', async () => {
    const recorder = await meetings.record({ title: 'Live' });
    for (let at = 0; at < TALK.length; at += 640) recorder.write(TALK.subarray(at, at + 640));
    const { id, recording, tasks } = await recorder.stop();
    expect([recording, tasks]).toEqual([false, {}]);
    expect(await user.texts(id)).toEqual(HEARD);
    expect(isWavOf(await user.audio(id), TALK)).toBe(true);
    expect(await user.blobKeys()).toHaveLength(1);
  });

  test('one whose recorder died is finished from its audio, however its parts were repeated', async () => {
    const id = await user.begin();
    const send = (from, to) =>
      meetings.addAudio(id, from * SECOND * 2, blobOf(TALK.subarray(from * SECOND, to * SECOND)));
    await Promise.all([send(0, 1), send(0, 2), send(0, 2)]);
    await expect(send(3, 5)).rejects.toThrow('has 64000 bytes');
    await send(1, 5);
    await meetings.addLines(id, [{ id: '1', text: 'Heard live.', start: 0, duration: 1, speaker: null }]);

    await meetings.finish(id);
    await user.settled(id);
    const { lines } = await meetings.transcript(id);
    expect(lines.map(({ id, text, start }) => [id, text, start])).toEqual([
      ['1', 'Heard live.', 0],
      ['2', HEARD[1], 2],
    ]);
    expect(isWavOf(await user.audio(id), TALK)).toBe(true);
    await expect(send(5, 5).then(() => meetings.addAudio(id, TALK.byteLength, blobOf(TALK)))).rejects.toThrow(
      'finished',
    );
  });

  test('lines are corrected, and speakers named and merged', async () => {
    const id = await user.written(['We use say wire here.', 'Good.', 'Yes.']);
    const line = await meetings.correctLine(id, '1', { text: 'We use Saywire here.' });
    expect(line.words.map((word) => word.text)).toEqual(['We', 'use', 'Saywire', 'here.']);
    await meetings.renameSpeaker(id, 'a', 'Ada');
    await meetings.correctLine(id, '3', { speakerId: 'b' });
    expect(await meetings.export(id, 'text')).toBe('Ada: We use Saywire here.\nSpeaker 2: Good. Yes.\n');
    await meetings.mergeSpeaker(id, 'b', 'a');
    expect(await meetings.export(id, 'text')).toBe('Ada: We use Saywire here. Good. Yes.\n');
    await expect(meetings.mergeSpeaker(id, 'a', 'b')).rejects.toThrow('no such speaker');
  });

  test('the list comes in pages, newest first', async () => {
    const ids = [await user.begin(), await user.begin(), await user.begin()];
    const first = await meetings.list({ limit: 2 });
    const second = await meetings.list({ limit: 2, after: first.next });
    const listed = [...first.meetings, ...second.meetings];
    expect([listed.map(({ id }) => id).sort(), second.next]).toEqual([ids.sort(), undefined]);
    expect(listed[0].createdAt >= listed[2].createdAt).toBe(true);
  });
});

describe('when things go wrong', async () => {
  const { stt, gateway, addUser } = await startScene();
  afterEach(() => Object.assign(stt, { hangs: false, refusal: undefined }));

  test('nobody else, not even an admin, reaches a meeting by any route', async () => {
    const [owner, admin] = [await addUser(), await addUser({ role: 'admin' })];
    const id = await owner.written(['A secret.', 'Quite.']);
    const body = { title: 'x', text: 'x', name: 'x', into: 'b', lines: [] };
    const routes = gateway.routes.filter(({ path }) => path.startsWith('/v1/meetings/:id'));
    expect(routes.length).toBeGreaterThan(15);
    for (const { method, path } of routes) {
      const values = { ':id': id, ':lineId': '1', ':speakerId': 'a', ':task': 'summary' };
      const url = `${path.replace(/:\w+/g, (name) => values[name])}?offset=0`;
      const reply = await admin.call(method, url, method === 'GET' ? undefined : body);
      expect([method, path, reply.status]).toEqual([method, path, 404]);
    }
    expect((await admin.meetings.list()).meetings).toEqual([]);
    expect(await owner.texts(id)).toEqual(['A secret.', 'Quite.']);
  });

  test('a file that is not audio is refused, and a cut one is kept as far as it goes', async () => {
    const user = await addUser();
    await expect(user.meetings.upload(new File(['minutes'], 'a.mp3'))).rejects.toThrow('holds text');
    expect(await user.blobKeys()).toEqual([]);
    const { id, audioWarning } = await user.meetings.upload(
      new Blob([encodeWav(TALK).subarray(0, 44 + 4 * SECOND)]),
    );
    expect(audioWarning).toContain('truncated');
    await user.settled(id);
    expect(await user.texts(id)).toEqual([HEARD[0]]);
  });

  test('a key without the speech scope transcribes nothing', async () => {
    const { meetings } = await addUser({ scopes: ['data'] });
    await expect(meetings.upload(wavFile(TALK))).rejects.toThrow('"speech" scope');
  });

  test('a transcription is cancelled, and carried on', async () => {
    const user = await addUser();
    stt.hangs = true;
    const { id } = await user.meetings.upload(wavFile(TALK));
    await eventually(() => expect(stt.outputs.size).toBe(1));
    await user.meetings.cancel(id, 'transcription');
    expect((await user.settled(id)).tasks.transcription.problem.code).toBe('cancelled');
    stt.hangs = false;
    await user.meetings.transcribe(id);
    expect((await user.settled(id)).tasks).toEqual({});
    expect(await user.texts(id)).toEqual(HEARD);
  });

  test('a server that refuses speakers gives the words without them, paid for once', async () => {
    const user = await addUser();
    const { open } = stt;
    const refusing = vi.spyOn(stt, 'open').mockImplementation((start, output) => {
      if (start.speakers) throw new SaywireError('unsupported_option', 'No speakers here.');
      return open(start, output);
    });
    onTestFinished(() => refusing.mockRestore());
    const { id } = await user.meetings.upload(wavFile(TALK), { speakerCount: 2 });
    const { tasks, speakerWarning } = await user.settled(id);
    expect([tasks, speakerWarning]).toEqual([{}, expect.stringContaining('No speakers here.')]);
    expect(await user.texts(id)).toEqual(HEARD);
    expect((await gateway.quotas.usage(user.principal)).audioSeconds.used).toBe(5);
  });

  test('a meeting that has lines and no audio cannot be translated from its speech', async () => {
    const user = await addUser();
    const id = await user.written(['Hallo.'], 'de');
    await user.meetings.translate(id, { method: 'speech' });
    expect((await user.settled(id)).tasks.translation.problem.code).toBe('bad_audio');
  });

  test('recording outlasts its stream and a gateway that cannot save', async () => {
    const user = await addUser();
    const listener = { onLinesEnded: vi.fn(), onSaveProblem: vi.fn() };
    stt.refusal = new SaywireError('bad_model', 'The model is damaged.');
    const recorder = await user.meetings.record({ listener });
    vi.spyOn(user.meetings, 'addAudio').mockRejectedValueOnce(new SaywireError('connection_failed', 'Away.'));
    recorder.write(TALK);
    await eventually(() => Object.values(listener).forEach((heard) => expect(heard).toHaveBeenCalled()));
    stt.refusal = undefined;
    const { id } = await recorder.stop();
    await user.settled(id);
    expect(await user.texts(id)).toEqual(HEARD);
  });

  test("a user's data holds their meetings, unfinished ones too, and retention removes them", async () => {
    const user = await addUser();
    const id = await user.begin();
    await user.meetings.addAudio(id, 0, blobOf(TALK));
    const kind = gateway.storedKinds.find(({ name }) => name === 'meetings');
    const files = [];
    for await (const file of kind.export(user.id)) files.push(file);
    expect(files.map(({ path }) => path)).toEqual([`${id}.json`, `${id}.wav`]);
    expect(isWavOf(await buffer(await files[1].content()), TALK)).toBe(true);
    await kind.expire(Date.now() - 3_600_000);
    expect(await user.blobKeys()).toHaveLength(1);
    await kind.expire(Date.now() + 1);
    expect([await user.blobKeys(), (await user.meetings.list()).meetings]).toEqual([[], []]);
  });

  test('with no LLM, the audio is translated, and a summary says how to get one', async () => {
    const user = await addUser();
    const { id } = await user.meetings.upload(wavFile(TALK, '../<Q3> "plan" (1).wav'));
    await user.settled(id);
    await expect(user.meetings.summarise(id)).rejects.toThrow('saywire polish setup');
    await expect(user.meetings.export(id, 'text', { english: true })).rejects.toThrow('Translate it first');
    await user.meetings.translate(id);
    await user.settled(id);
    expect(stt.starts.at(-1).task).toBe('translate');
    expect((await user.meetings.transcript(id)).lines.map((line) => line.translation)).toEqual(HEARD);
    const { headers } = await user.call('GET', `/v1/meetings/${id}/export?format=vtt`);
    expect(headers.get('content-disposition')).toMatch(/^attachment; filename\*=UTF-8''Q3[\w%]+\.vtt$/);
  });
});
