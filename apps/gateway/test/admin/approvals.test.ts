import { SaywireClient, signInWithDevice } from '@saywire/client';
import { expect, test } from 'vitest';
import { ATTEMPTS_PER_MINUTE } from '../../src/accounts/sign-in/attempts.js';
import { startTestGateway } from '../harness.js';

const gateway = await startTestGateway({ server: { publicUrl: 'https://example.com/speech/' } });
const other = await startTestGateway({}, gateway.shared);
const accountOf = ({ key }) => new SaywireClient({ url: other.url, apiKey: key }).account();
const start = async () =>
  (await gateway.call('POST', '/v1/sign-in/device', { provider: 'browser', device: 'laptop' })).body;
const poll = ({ ticket }) => gateway.call('POST', '/v1/sign-in/device/poll', { ticket, client: 'program' });

test('a device is signed in as whoever types its code, through any gateway, and with no more than their key has', async () => {
  const ada = await gateway.addUser({ role: 'admin', scopes: ['speech', 'keys'] });
  let signingIn;
  const { userCode, verificationUrl } = await new Promise((onCode) => {
    signingIn = signInWithDevice(new SaywireClient({ url: gateway.url }), {
      provider: 'browser',
      client: 'program',
      device: 'laptop',
      onCode,
    });
  });
  expect(verificationUrl).toBe('https://example.com/speech/#/me/approve');
  const typed = ` ${userCode.toLowerCase().replace('-', ' ')} `;
  expect(await accountOf(ada).pendingDevice(typed)).toMatchObject({
    code: userCode,
    device: 'laptop',
    address: '127.0.0.1',
  });
  await accountOf(ada).decideDevice(typed, true);
  expect(await accountOf(await signingIn).identity()).toMatchObject({
    user: { id: ada.id },
    scopes: ['speech', 'keys'],
    key: { name: 'laptop', kind: 'login' },
  });
});

test('a code and a ticket each work once', async () => {
  const [ada, bob, device] = [await gateway.addUser(), await gateway.addUser(), await start()];
  expect((await poll(device)).body.state).toBe('pending');
  await accountOf(ada).decideDevice(device.userCode, true);
  await expect(accountOf(bob).decideDevice(device.userCode, true)).rejects.toMatchObject({
    code: 'not_found',
  });
  const replies = await Promise.all([poll(device), poll(device)]);
  expect(replies.flatMap(({ body }) => body.user?.id ?? [])).toEqual([ada.id]);
});

test('no key comes of a refusal, an expired code, or an approval whose key was revoked', async () => {
  const ada = await gateway.addUser();
  const [refused, revoked, expired] = [await start(), await start(), await start()];
  await accountOf(ada).decideDevice(refused.userCode, false);
  expect((await poll(refused)).body.error.message).toContain('refused');

  await accountOf(ada).decideDevice(revoked.userCode, true);
  await accountOf(ada).revokeKey(ada.keyId);
  expect((await poll(revoked)).status).toBe(401);

  await gateway.storage.db.updateTable('deviceApprovals').set({ expiresAt: Date.now() }).execute();
  await expect(accountOf(await gateway.addUser()).pendingDevice(expired.userCode)).rejects.toThrow(
    'No device',
  );
  expect((await poll(expired)).status).toBe(401);
});

test('wrong codes are limited', async () => {
  const account = accountOf(await gateway.addUser());
  const tries = Array.from({ length: ATTEMPTS_PER_MINUTE + 1 }, () =>
    account.pendingDevice('AAAA-AAAA').catch(({ code }) => code),
  );
  expect(new Set(await Promise.all(tries))).toEqual(new Set(['not_found', 'rate_limited']));
});
