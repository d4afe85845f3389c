import { beforeAll, expect, test } from 'vitest';
import { button, see, startConsole } from './harness.js';

let server;
beforeAll(async () => void (server = await startConsole()));

/** Holds back the server's answer to the first GET of `path`, until `release` is called. */
async function holdFirstReply(page, path) {
  let release, onAnswered;
  const released = new Promise((resolve) => (release = resolve));
  const answered = new Promise((resolve) => (onAnswered = resolve));
  const hold = async (route) => {
    const response = await route.fetch();
    onAnswered();
    await released;
    await route.fulfill({ response });
  };
  await page.route(`**${path}`, hold, { times: 1 });
  return { answered, release };
}

test('a browser that says it is offline still loads from a server that answers', async (context) => {
  const { page } = await server.open(context);
  await page.evaluate(() => {
    Object.defineProperty(navigator, 'onLine', { value: false });
    dispatchEvent(new Event('offline'));
  });
  await page.getByRole('link', { name: 'Notes' }).click();
  await see(page, 'No notes yet');
});

test('a change made while its list is first loading is shown', async (context) => {
  let reply;
  const before = async (page) => (reply = await holdFirstReply(page, '/v1/keys'));
  const { page } = await server.open(context, { path: 'me/keys', before });
  await reply.answered;
  await button(page, 'New key').click();
  await page.getByLabel('Name').fill('Made meanwhile');
  await button(page, 'Create').click();
  await see(page, 'Copy your key now');
  reply.release();
  await button(page, 'Revoke Made meanwhile').waitFor();
});

test('a reply that was on its way to one user is not shown to the next', async (context) => {
  const [first, second] = [await server.addUser(), await server.addUser()];
  await first.client.account().createKey({ name: 'Of the first' });
  await second.client.account().createKey({ name: 'Of the second' });
  let reply;
  const before = async (page) => (reply = await holdFirstReply(page, '/v1/keys'));
  const { page } = await server.open(context, { user: first, path: 'me/keys', before });
  await reply.answered;
  await server.signIn(page, second);
  await page.evaluate(() => dispatchEvent(new Event('focus')));
  await page.locator('.account').getByText(second.name).waitFor();
  reply.release();
  await see(page, /Of the (first|second)/);
  expect(await page.getByText(/Of the (first|second)/).allTextContents()).toEqual(['Of the second']);
});

test('a failure stays on show while its page polls, and goes once the server answers', async (context) => {
  let polls = 0;
  let onSecondPoll;
  const secondPoll = new Promise((resolve) => (onSecondPoll = resolve));
  const before = (page) =>
    page.route('**/v1/meetings', (route) => (++polls === 1 ? route.abort() : onSecondPoll(route)));
  const { page } = await server.open(context, { path: 'meetings', before });
  const route = await secondPoll;
  expect(await page.getByText('That did not work').count()).toBe(1);
  await route.continue();
  await see(page, 'No meetings yet');
  expect(await page.getByText('That did not work').count()).toBe(0);
});

test('older notes are added to the list, and stay through an edit', async (context) => {
  const user = await server.addUser();
  const notes = user.client.notes();
  let written = 0;
  while (!(await notes.list()).next) await notes.write({ text: `Thought ${++written}.` });
  const { page } = await server.open(context, { user, path: 'notes' });
  await button(page, 'Show older notes').click();
  await expect.poll(() => page.getByRole('article').count(), { timeout: 90_000 }).toBe(written);
  await button(page, 'Edit').last().click();
  await page.getByLabel('Title').fill('The oldest');
  await button(page, 'Save').click();
  await page.getByRole('article', { name: 'The oldest' }).waitFor();
  expect(await page.getByRole('article').count()).toBe(written);
});

test('a server that fails to say who is signed in is asked until it does', async (context) => {
  const before = (page) => page.route('**/v1/me', (route) => route.fulfill({ status: 502 }), { times: 2 });
  const { page, user } = await server.open(context, { path: 'notes', before });
  await page.locator('.account').getByText(user.name).waitFor();
});
