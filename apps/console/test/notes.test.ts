import { startRelay } from '@saywire/testkit';
import { beforeAll, expect, test } from 'vitest';
import { button, inspect, inspectBoth, PATIENTLY, recorded, see, startConsole } from './harness.js';

const MARKUP = '<img src=x onerror=alert(1)>';

let server;
beforeAll(async () => void (server = await startConsole()));

const notesOf = async (user) => (await user.client.notes().list()).notes;

async function press(page, name) {
  await button(page, name).last().focus();
  await page.keyboard.press('Enter');
}

async function record(page, seconds) {
  await press(page, 'Record');
  await recorded(page, seconds);
  await press(page, 'Stop');
}

test('a note is recorded, played, edited, found and deleted by keyboard', async (context) => {
  const { page, user } = await server.open(context, { path: 'notes' });
  await see(page, 'No notes yet');
  await inspectBoth(page, 'notes-empty');
  await record(page, 3);
  await see(page, /welcome/i);
  await press(page, 'Play');
  await page.waitForFunction(() => document.querySelector('audio').currentTime > 0);

  await press(page, 'Edit');
  await page.keyboard.type(MARKUP);
  await page.getByLabel('Text').fill('明天開會討論預算');
  await inspect(page, 'notes-edit');
  await press(page, 'Save');
  await page.getByRole('heading', { name: MARKUP }).waitFor();
  await inspectBoth(page, 'notes-full');

  await page.getByRole('searchbox').fill('welcome');
  await see(page, 'No notes match');
  await page.getByRole('searchbox').fill('预算');
  await see(page, '明天開會討論預算');
  await press(page, 'Delete');
  await press(page, 'Delete');
  await see(page, 'No notes match');
  expect(await notesOf(user)).toEqual([]);
  await page.locator('h1:focus').waitFor();
});

test('a recording made offline survives a reload, and reaches its own account once', async (context) => {
  const relay = await startRelay(server.url);
  const { page, user } = await server.open(context, {
    path: 'notes',
    via: relay.url,
    serviceWorkers: 'allow',
  });
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  // Otherwise the browser's own cache could stand in for the service worker's.
  await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache');
  relay.cut();
  await page.reload();
  await see(page, 'You can still record');
  await press(page, 'Record');
  await recorded(page, 4);
  await page.reload();
  await see(page, 'It will be transcribed when the server is back');
  await inspectBoth(page, 'notes-offline');

  const other = await server.addUser();
  await server.signIn(page, other);
  relay.cut(server.url);
  await see(page, 'No notes yet');

  // The first reply is lost after the server has taken the recording.
  await page.addInitScript(() => {
    const send = fetch;
    window.uploads = 0;
    window.fetch = async (request, ...rest) => {
      const response = await send(request, ...rest);
      if (request.method === 'POST' && ++window.uploads === 1) throw new TypeError('Failed to fetch');
      return response;
    };
  });
  await server.signIn(page, user);
  await page.reload();
  await page.waitForFunction(() => window.uploads === 2);
  await see(page, /welcome/i);
  await expect.poll(() => page.getByRole('article').count(), PATIENTLY).toBe(1);
  expect([(await notesOf(user)).length, await notesOf(other)]).toEqual([1, []]);
});

test('a recording that neither the quota nor the browser has room for is kept until it can be sent', async (context) => {
  const setQuota = (audioSecondsPerMonth) =>
    server.owner.client.request('PUT', '/v1/plans/small', { body: { audioSecondsPerMonth } });
  await setQuota(0);
  const fillStorage = () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('The disk is full.', 'QuotaExceededError');
    };
  };
  const { page, user } = await server.open(context, {
    path: 'notes',
    user: await server.addUser({ plan: 'small' }),
    before: (page) => page.addInitScript(fillStorage),
  });
  await record(page, 1);
  await see(page, 'The recording is kept here');
  await see(page, 'Keep this tab open');
  await inspect(page, 'notes-refused');
  await setQuota(60);
  await press(page, 'Try again');
  await button(page, 'Edit').waitFor();
  expect(await notesOf(user)).toHaveLength(1);
});
