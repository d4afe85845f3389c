import { encodeWav } from '@saywire/audio';
import { SaywireClient } from '@saywire/client';
import { SaywireError } from '@saywire/protocol';
import { beforeEach, describe, expect, test } from 'vitest';
import { eventually, speech, startFakeStt } from './fake-stt-server.js';
import { DATABASES, needsDatabase, startTestGateway } from './harness.js';

const stt = await startFakeStt();
/** One second, which the fake server hears as "7x8000". */
const WAV = encodeWav(speech([7, 8000], [0, 8000]));
const recording = new Blob([WAV], { type: 'text/html' });

async function all(items) {
  const found = [];
  for await (const item of items) found.push(item);
  return found;
}

describe.for(DATABASES)('on %s', (database) => {
  let starting, gateway;
  beforeEach(async (context) => {
    needsDatabase(context, database);
    gateway = await (starting ??= startTestGateway({ backends: { servers: [stt.url] } }, { database }));
  });

  async function newUser(options) {
    const user = await gateway.addUser(options);
    const notes = new SaywireClient({ url: gateway.url, apiKey: user.key }).notes();
    const until = (id, state) =>
      eventually(async () => {
        const note = await notes.get(id);
        expect(note.state).toBe(state);
        return note;
      });
    const addReady = async (fields) => until((await notes.add(recording, fields)).id, 'ready');
    const blobs = () => all(gateway.blobs.list(`${user.id}/`));
    return { ...user, notes, until, addReady, blobs };
  }

  test('a written note is ready at once, is found, and has no recording', async () => {
    const { notes } = await newUser();
    const note = await notes.write({ title: 'Shopping', text: 'Milk\nEggs' });
    expect(note).toMatchObject({ state: 'ready', hasAudio: false, text: 'Milk\nEggs' });
    expect((await notes.list({ search: 'eggs' })).notes).toEqual([note]);
    await expect(notes.audio(note.id)).rejects.toThrow('has no recording');
    await notes.remove(note.id);
    expect((await notes.list()).notes).toEqual([]);
  });

  test('a note is transcribed, played and edited by its owner alone, and its audio goes with it', async () => {
    const [owner, admin] = [await newUser(), await newUser({ role: 'admin' })];
    const { id, ...note } = await owner.addReady({ title: 'First', recordedAt: '2024-03-01T10:00:00+01:00' });
    expect(note).toMatchObject({ text: '7x8000', duration: 1, recordedAt: '2024-03-01T09:00:00.000Z' });
    expect(await new Response(await owner.notes.audio(id)).arrayBuffer()).toEqual(WAV.buffer);
    const part = await owner.call('GET', `/v1/notes/${id}/audio`, undefined, { range: 'bytes=0-3' });
    expect([part.status, part.body, part.headers.get('content-type')]).toEqual([206, 'RIFF', 'audio/wav']);

    for (const method of ['get', 'audio', 'retry', 'remove'])
      await expect(admin.notes[method](id)).rejects.toMatchObject({ code: 'not_found' });
    await expect(admin.notes.change(id, { text: '' })).rejects.toMatchObject({ code: 'not_found' });
    expect((await admin.notes.list({ search: 'first' })).notes).toEqual([]);

    expect(await owner.notes.change(id, { text: '<b>new</b>' })).toMatchObject({
      title: 'First',
      text: '<b>new</b>',
    });
    await expect(owner.notes.change(id, { text: 'a\0' })).rejects.toMatchObject({ code: 'bad_message' });
    await owner.notes.remove(id);
    await eventually(async () => expect(await owner.blobs()).toEqual([]));
    expect((await owner.notes.list()).notes).toEqual([]);
  });

  test('one id is one note, charged once, however often it is sent', async () => {
    const [user, other] = [await newUser(), await newUser()];
    await Promise.all([1, 2, 3].map(() => user.notes.add(recording, { id: 'same', ownerId: user.id })));
    await user.until('same', 'ready');
    expect(await user.notes.add(new Blob(['other']), { id: 'same' })).toMatchObject({ text: '7x8000' });
    await eventually(async () =>
      expect((await user.blobs()).map(({ bytes }) => bytes)).toEqual([WAV.length]),
    );
    expect((await gateway.quotas.usage(user.principal)).audioSeconds.used).toBe(1);

    await expect(other.notes.add(recording, { ownerId: user.id })).rejects.toMatchObject({
      code: 'forbidden',
    });
    expect(await other.addReady({ id: 'same', title: 'Mine' })).toMatchObject({ title: 'Mine' });
    expect((await user.notes.list()).notes).toMatchObject([{ id: 'same', title: '' }]);
  });

  test('a refused recording leaves nothing behind', async () => {
    for (const [options, code] of [
      [{ plan: { audioSecondsPerMonth: 0 } }, 'quota_exceeded'],
      [{ scopes: ['data'] }, 'forbidden'],
    ]) {
      const user = await newUser(options);
      await expect(user.notes.add(recording)).rejects.toMatchObject({ code });
      expect([(await user.notes.list()).notes, await user.blobs()]).toEqual([[], []]);
    }
  });

  test('a note that failed keeps its audio, says why, and can be tried again', async () => {
    const user = await newUser();
    stt.refusal = new SaywireError('unknown_model', 'The model is gone.');
    const { id } = await user.notes.add(recording);
    expect((await user.until(id, 'failed')).error.message).toContain('The model is gone.');
    stt.refusal = undefined;
    await user.notes.retry(id);
    expect(await user.until(id, 'ready')).toMatchObject({ text: '7x8000', error: null });
  });

  test('search finds parts of words in any case and script, and pages leave nothing out', async () => {
    const user = await newUser();
    const texts = {
      a: 'Café on the STRAẞE, 100% sure',
      b: '明天下午 開會討論預算',
      c: 'Οδός — don’t! ＡＢＣ',
    };
    for (const [id, text] of Object.entries(texts)) {
      await user.addReady({ id, title: `Title ${id}`, recordedAt: '2024-03-01T10:00:00Z' });
      await user.notes.change(id, { text });
    }
    const expected = {
      'sure CAFE': 'a',
      strasse: 'a',
      '%': 'a',
      预算: 'b',
      會: 'b',
      下午开会: 'b',
      "οδοσ DON'T! abc": 'c',
      title: 'cba',
      _: '',
      '\\': '',
      'cafe 预算': '',
      '7x8000': '',
    };
    for (const [search, ids] of Object.entries(expected))
      expect((await user.notes.list({ search })).notes.map(({ id }) => id).join(''), search).toBe(ids);

    const first = await user.notes.list({ limit: 2 });
    expect(await user.notes.list({ limit: 2, before: first.next })).toMatchObject({
      notes: [{ id: 'a' }],
      next: null,
    });
  });

  test('notes are exported, erased and expired with their audio', async () => {
    const [user, other] = [await newUser(), await newUser()];
    const kind = gateway.storedKinds.find(({ name }) => name === 'notes');
    await user.addReady({ id: 'one', recordedAt: '2024-03-01T10:00:00Z' });
    await other.addReady({ recordedAt: '2024-03-01T10:00:00Z' });
    const [text, audio] = await all(kind.export(user.id));
    expect([JSON.parse(text.content).text, audio.path]).toEqual(['7x8000', '2024-03-01-one.wav']);
    expect(Buffer.concat(await all(await audio.content()))).toEqual(WAV);

    await kind.erase(user.id);
    await kind.expire(Date.parse('2024-04-01'));
    expect([(await user.notes.list()).notes.length, (await other.notes.list()).notes.length]).toEqual([0, 1]);
    await kind.expire(Date.now() + 1);
    await eventually(async () => expect([...(await user.blobs()), ...(await other.blobs())]).toEqual([]));
  });
});
