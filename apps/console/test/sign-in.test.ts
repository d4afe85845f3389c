import { newPage } from '@saywire/ui/test';
import { expect, test } from 'vitest';
import { startGithub } from '../../gateway/test/accounts/identity-mocks.js';
import { button, inspect, PHONE, see, serve } from './harness.js';

test('the printed link signs the owner in, and an invitation asks first', async (context) => {
  const page = await newPage(context);
  const { url, signInLink, run } = await serve(['--model', 'whisper-tiny', '--workers', '1']);
  await page.goto(url);
  await see(page, 'Sign in to Saywire');
  await inspect(page, 'signed-out');

  await page.goto(signInLink);
  await button(page, 'Try the sample').click();
  await page
    .getByRole('log')
    .getByText(/welcome/i)
    .first()
    .waitFor();
  await button(page, 'Stop').click();
  expect([page.url(), await page.evaluate(() => document.cookie)]).toEqual([`${url}/`, '']);

  const invitation = await run('users', 'invite', 'Ada');
  await page.goto(invitation.replace('#invite', '#sign-in'));
  await see(page, 'replaces your sign-in as owner');
  await inspect(page, 'invitation');
  await button(page, 'Sign in as Ada').click();
  await button(page, 'Try the sample').waitFor();
  await page.reload();
  await page.locator('.account').getByText('Ada').waitFor();

  await run('users', 'set', 'Ada', '--disable');
  await page.getByRole('link', { name: 'Notes' }).click();
  await see(page, 'You are signed out');
  await page.goto(invitation);
  await see(page, 'This link has been used');
  await inspect(page, 'used-link');
});

test("a provider's code signs a phone in", async (context) => {
  const page = await newPage(context, { colorScheme: 'dark', viewport: PHONE });
  const github = await startGithub({ isApproved: false });
  const variables = { SAYWIRE_SIGN_IN_GITHUB_CLIENT_ID: 'app', SAYWIRE_SIGN_IN_GITHUB_URL: github.url };
  const { url } = await serve(['--role', 'gateway', '--stt-servers', github.url], variables);
  await page.goto(url);
  await button(page, 'Continue with GitHub').click();
  await see(page, 'WDJB-MJHT');
  await inspect(page, 'code');
  github.isApproved = true;
  await button(page, 'Sign out').waitFor();
  await inspect(page, 'phone-signed-in');
  await button(page, 'Sign out').click();
  await see(page, 'You are signed out');
  await page.reload();
  await see(page, 'Sign in to Saywire');
});
