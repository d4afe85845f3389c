import { once } from 'node:events';
import { runSaywire, spawnSaywire, tempFolder } from '@saywire/testkit';
import { inspect, newPage } from '@saywire/ui/test';
import { expect, vi } from 'vitest';
import { SaywireClient } from '../../../packages/client/src/index.js';

export { inspect };
export const PHONE = { width: 360, height: 700 };
export const PATIENTLY = { timeout: 120_000 };

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const see = (scope, text) => scope.getByText(text).first().waitFor();
export const recorded = (page, seconds) =>
  page.locator('.clock', { hasText: new RegExp(`0:(0[${seconds}-9]|[1-5]\\d)|^[1-9]`) }).waitFor();

/** `inspect` as the page is, and again on a phone in the dark. */
export async function inspectBoth(page, name) {
  await inspect(page, name);
  const size = page.viewportSize();
  await page.setViewportSize(PHONE);
  await page.emulateMedia({ colorScheme: 'dark' });
  await inspect(page, `${name}-phone-dark`);
  await page.setViewportSize(size);
  await page.emulateMedia({ colorScheme: 'light' });
}

/** `saywire serve` as people run it, with accounts. It is listening, may still be warming up, and ends with the file. */
export async function serve(flags, variables = {}) {
  const env = { SAYWIRE_HOME: tempFolder(), ...variables };
  const server = await spawnSaywire(['serve', '--port', '0', '--json', ...flags], { env });
  const ended = server.ended.then(({ stderr }) => Promise.reject(new Error(stderr)));
  while (!server.output.stdout.includes('\n')) await Promise.race([once(server.child.stdout, 'data'), ended]);
  return {
    ...JSON.parse(server.output.stdout.split('\n')[0]),
    home: env.SAYWIRE_HOME,
    stop: server.stop,
    run: async (...args) => (await runSaywire(args, { env })).stdout.trim(),
  };
}

/** A ready server with whisper-tiny, for a whole test file. Each test takes a user of its own. */
export async function startConsole({ flags = [], env = {} } = {}) {
  const server = await serve(['--model', 'whisper-tiny', '--workers', '1', ...flags], env);
  const { url } = server;
  const tokenOf = (link) => link.split('=').at(-1);
  async function redeem(link) {
    const body = { token: tokenOf(link), client: 'program' };
    const { user, key } = await new SaywireClient({ url }).request('POST', '/v1/sign-in/link', { body });
    return { ...user, key, client: new SaywireClient({ url, apiKey: key }) };
  }
  const owner = await redeem(server.signInLink);
  await vi.waitUntil(async () => (await fetch(`${url}/readyz`)).ok, PATIENTLY);
  let users = 0;

  /** Takes `name`, `role` and `plan`. Gives the user with a `key`, and a `client` that holds it. */
  async function addUser({ name = `user${++users}`, ...fields } = {}) {
    const invitation = await owner.client.request('POST', '/v1/invitations', { body: { name, ...fields } });
    return redeem(invitation.fragment);
  }

  /** Gives the page's browser a sign-in of its own, in place of any that it had. */
  async function signIn(page, user) {
    const { fragment } = await user.client.request('POST', '/v1/me/links');
    const data = { token: tokenOf(fragment), client: 'browser' };
    const reply = await page.request.post(`${url}/v1/sign-in/link`, { data, headers: { origin: url } });
    expect(reply.status()).toBe(200);
  }

  /**
   * A fresh browser profile, signed in as `user` (a new member if left out) and at `#/PATH`.
   * `before(page)` runs ahead of the visit, `via` is a relay's address, and the rest are Playwright's options.
   */
  async function open(test, { user, path = '', via = url, before, ...options } = {}) {
    user ??= await addUser();
    // A service worker would hide requests from `page.route`.
    const page = await newPage(test, { serviceWorkers: 'block', ...options });
    await signIn(page, user);
    await before?.(page);
    await page.goto(`${via}/#/${path}`);
    await page.getByRole('heading', { level: 1 }).waitFor();
    return { page, user };
  }

  return { ...server, owner, addUser, signIn, open };
}
