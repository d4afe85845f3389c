// Version 0.1.0 kept unsent audio in the databases "saywire-notes" and "saywire-meetings".
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { SAMPLE_PATH } from '@saywire/testkit';
import { beforeAll, expect, test } from 'vitest';
import { button, PATIENTLY, recorded, see, startConsole } from './harness.js';

const PIECE_BYTES = 33_280;
const PCM = readFileSync(SAMPLE_PATH).subarray(-4 * PIECE_BYTES);
const PIECES = [0, 1, 2, 3].map((index) => PCM.subarray(index * PIECE_BYTES, (index + 1) * PIECE_BYTES));

let server;
beforeAll(async () => void (server = await startConsole()));

/** Runs in a tab, and writes to the old databases as that version did. Like it, it never closes them. */
function beOldTab() {
  const done = (request) =>
    new Promise((resolve, reject) => {
      request.onsuccess = request.oncomplete = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });
  const open = (name, upgrade) =>
    done(Object.assign(indexedDB.open(name, 1), { onupgradeneeded: ({ target }) => upgrade(target.result) }));
  const notes = () =>
    open('saywire-notes', (db) => {
      db.createObjectStore('recordings', { keyPath: 'id' }).createIndex('ownerId', 'ownerId');
      db.createObjectStore('pieces');
    });
  const meetings = () => open('saywire-meetings', (db) => db.createObjectStore('parts'));
  const blobOf = (base64) => new Blob([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))]);
  const seconds = {};
  window.old = {
    async addToNote(recording, base64) {
      const [pcm, start] = [blobOf(base64), seconds[recording.id] ?? 0];
      seconds[recording.id] = start + pcm.size / 32_000;
      const transaction = (await notes()).transaction(['recordings', 'pieces'], 'readwrite');
      transaction.objectStore('recordings').put({ ...recording, seconds: seconds[recording.id] });
      transaction.objectStore('pieces').put(pcm, [recording.id, start]);
      await done(transaction);
    },
    async addToMeeting(id, offset, base64) {
      const transaction = (await meetings()).transaction('parts', 'readwrite');
      transaction.objectStore('parts').put({ offset, pcm: blobOf(base64) }, [id, offset]);
      await done(transaction);
    },
    hold: (id) =>
      new Promise((held) =>
        navigator.locks.request(`saywire.recording.${id}`, () => new Promise(() => held())),
      ),
  };
}

/** How many pieces of audio each database holds, for those that exist. */
const stored = (tab) =>
  tab.evaluate(async () => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const counts = {};
    for (const { name } of await indexedDB.databases()) {
      const db = await result(indexedDB.open(name));
      const store = name === 'saywire-notes' ? 'pieces' : 'parts';
      if (db.objectStoreNames.contains(store))
        counts[name.replace('saywire-', '')] = await result(db.transaction(store).objectStore(store).count());
      db.close();
    }
    return counts;
  });

/** Opens the console at `path` once `write` has filled the old databases from a tab that stays open. */
async function upgrade(context, path, write, user) {
  user ??= await server.addUser();
  let old;
  const before = async (page) => {
    const tab = await page.context().newPage();
    await tab.goto(`${server.url}/healthz`);
    await tab.evaluate(beOldTab);
    const call = (name, ...args) => tab.evaluate(([name, args]) => window.old[name](...args), [name, args]);
    old = {
      tab,
      hold: (id) => call('hold', id),
      async addToNote({ id = randomUUID(), ownerId = user.id, pieces = PIECES } = {}) {
        const recording = { id, ownerId, language: 'en', recordedAt: '2026-03-04T05:06:07.000Z' };
        for (const piece of pieces) await call('addToNote', recording, piece.toString('base64'));
        return id;
      },
      addToMeeting: (id, index) =>
        call('addToMeeting', id, index * PIECE_BYTES, PIECES[index].toString('base64')),
    };
    await write(old, page);
  };
  return { ...(await server.open(context, { user, path, before })), old };
}

const notesOf = async (user) => (await user.client.notes().list()).notes;
const isWhole = async (stream) =>
  Buffer.from(await new Response(stream).arrayBuffer())
    .subarray(44)
    .equals(PCM);

async function expectDelivered(user, count = 1) {
  await expect.poll(() => notesOf(user), PATIENTLY).toHaveLength(count);
  for (const { id, recordedAt } of await notesOf(user)) {
    expect([recordedAt, await isWhole(await user.client.notes().audio(id))]).toEqual([
      '2026-03-04T05:06:07.000Z',
      true,
    ]);
  }
}

const refuseUploads = (scope) =>
  scope.route('**/v1/notes', (route) =>
    route.request().method() === 'POST' ? route.abort() : route.continue(),
  );

test('two tabs move each old note once, and only its owner sees or sends it', async (context) => {
  const other = await server.addUser();
  const { page, user } = await upgrade(context, 'notes', async (old, page) => {
    for (const ownerId of [undefined, undefined, undefined, other.id]) await old.addToNote({ ownerId });
    await refuseUploads(page.context());
    await (await page.context().newPage()).goto(`${server.url}/#/notes`, { waitUntil: 'commit' });
  });
  await expect.poll(() => page.getByRole('article').count(), PATIENTLY).toBe(3);
  expect(await stored(page)).toEqual({ audio: 12, notes: 4 });

  await page.context().unrouteAll();
  await expectDelivered(user, 3);
  await expect.poll(() => stored(page), PATIENTLY).toEqual({ audio: 0, notes: 4 });
  expect(await notesOf(other)).toEqual([]);

  await server.signIn(page, other);
  await page.reload();
  await expectDelivered(other);
  await expect.poll(() => stored(page), PATIENTLY).toEqual({ audio: 0, notes: 0 });
});

test.for([
  ['while it is copied', 'put', 'notes', { audio: 0, notes: 4 }],
  ['before its old copy is deleted', 'delete', 'recordings', { audio: 4, notes: 4 }],
])('a note is whole after its move is cut short %s', async ([, method, store, left], context) => {
  const cutShort = ([method, store]) => {
    if (sessionStorage.getItem('is-mended')) return;
    const real = IDBObjectStore.prototype[method];
    IDBObjectStore.prototype[method] = function (...args) {
      const request = real.apply(this, args);
      if (this.name === store) request.addEventListener('success', () => this.transaction.abort());
      return request;
    };
  };
  const { page, user } = await upgrade(context, 'notes', async (old, page) => {
    await old.addToNote();
    await page.addInitScript(cutShort, [method, store]);
    await refuseUploads(page);
  });
  await see(page, 'Sending…');
  expect([await stored(page), await page.getByRole('article').count()]).toEqual([left, 1]);

  await page.evaluate(() => sessionStorage.setItem('is-mended', 'yes'));
  await page.reload();
  await expect.poll(() => stored(page), PATIENTLY).toEqual({ audio: 4, notes: 0 });
  await page.unrouteAll();
  await expectDelivered(user);
});

test('with no room for a second copy, a note is sent from the old store', async (context) => {
  const { page, user } = await upgrade(context, 'notes', async (old, page) => {
    await old.addToNote();
    await page.addInitScript(() => {
      IDBObjectStore.prototype.put = () => {
        throw new DOMException('The disk is full.', 'QuotaExceededError');
      };
    });
  });
  await expectDelivered(user);
  await expect.poll(() => stored(page), PATIENTLY).toEqual({ audio: 0, notes: 0 });
});

test('a note that an old tab is recording is left alone, and sent whole when that tab dies', async (context) => {
  const id = randomUUID();
  const { page, user, old } = await upgrade(context, 'notes', async (old) => {
    await old.hold(id);
    await old.addToNote({ id, pieces: PIECES.slice(0, 2) });
    await old.addToNote();
  });
  await expectDelivered(user);
  await expect.poll(() => stored(page), PATIENTLY).toEqual({ audio: 0, notes: 2 });
  await old.addToNote({ id, pieces: PIECES.slice(2) });
  await old.tab.close();
  await expectDelivered(user, 2);
});

test('a meeting keeps its old parts until it is finished, with those that an old tab adds meanwhile', async (context) => {
  const user = await server.addUser();
  const begin = async () => (await user.client.request('POST', '/v1/meetings/live', { body: {} })).id;
  const [id, deletedId] = [await begin(), await begin()];
  await user.client.meetings().addAudio(id, 0, new Blob([PIECES[0]]));
  const write = async (old) => {
    await old.addToMeeting(id, 1);
    await old.addToMeeting(deletedId, 0);
  };
  const { page, old } = await upgrade(context, `meetings/${id}`, write, user);
  await see(page, 'This recording was not finished');
  for (const index of [2, 3]) await old.addToMeeting(id, index);
  expect(await stored(page)).toMatchObject({ meetings: 4 });

  await button(page, 'Finish it').click();
  await page.getByRole('slider').waitFor();
  expect(await isWhole(await user.client.download(`/v1/meetings/${id}/audio`))).toBe(true);
  // The old database of notes was looked for, and must not have been created by that.
  expect(await stored(page)).toEqual({ audio: 0, meetings: 1 });

  await page.goto(`${server.url}/#/meetings/${deletedId}`);
  await button(page, 'Delete the meeting').click();
  await button(page, 'Delete').click();
  await expect.poll(() => stored(page), PATIENTLY).toEqual({ audio: 0, meetings: 0 });
});

test('an old database that has no stores does not hold up a new note', async (context) => {
  const { page, user } = await upgrade(context, 'notes', (old) =>
    old.tab.evaluate(
      () => new Promise((resolve) => (indexedDB.open('saywire-notes').onsuccess = () => resolve())),
    ),
  );
  await button(page, 'Record').click();
  await recorded(page, 1);
  await button(page, 'Stop').click();
  await expect.poll(() => notesOf(user), PATIENTLY).toHaveLength(1);
  await expect.poll(() => stored(page), PATIENTLY).toEqual({ audio: 0 });
});
