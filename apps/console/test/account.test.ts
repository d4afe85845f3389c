import { readFile } from 'node:fs/promises';
import { runSaywire, SAMPLE_PATH, spawnSaywire, tempFolder } from '@saywire/testkit';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { startMockLlm } from '../../gateway/test/polish/mock-llm.js';
import { SaywireClient } from '../../../packages/client/src/index.js';
import { button, inspect, inspectBoth, PATIENTLY, see, startConsole } from './harness.js';

const MARKUP = '<img src=x onerror=alert(1)>';
let server, llm;
beforeAll(async () => {
  llm = await startMockLlm(() => 'A short poem.');
  const home = tempFolder();
  await runSaywire(['providers', 'add', 'ollama', '--model', 'mock', '--url', `${llm.url}/v1`], {
    env: { SAYWIRE_HOME: home },
  });
  server = await startConsole({ env: { SAYWIRE_HOME: home } });
});

async function goTo(page, tab, heading = tab) {
  await page.getByRole('navigation', { name: 'Sections' }).getByRole('link', { name: tab }).press('Enter');
  await page.getByRole('heading', { level: 1, name: heading }).waitFor();
}

/** Opens a dialog, fills it in and submits it, all by keyboard. */
async function answer(page, opener, fields = {}, { shot, fails } = {}) {
  if (opener) await button(page, opener).press('Enter');
  const dialog = page.getByRole('dialog');
  for (const [label, value] of Object.entries(fields)) {
    const control = dialog.getByLabel(label, { exact: true });
    await (value.label ? control.selectOption(value) : control.fill(value));
  }
  if (shot) await inspectBoth(page, shot);
  await dialog.getByRole('button').last().press('Enter');
  await (fails ? see(dialog, fails) : dialog.waitFor({ state: 'detached' }));
}

const chartIsDrawn = (page) =>
  page.waitForFunction(() => {
    const canvas = document.querySelector('canvas');
    return canvas?.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
  });

describe('Me', () => {
  test('usage is shown against the quota, and a member has no admin pages', async (context) => {
    await server.owner.client
      .admin()
      .setPlan('trial', { audioSecondsPerMonth: 600, polishCallsPerMonth: 100 });
    const { page, user } = await server.open(context, {
      path: 'me',
      user: await server.addUser({ name: 'Ada', plan: 'trial' }),
    });
    await see(page, 'Nothing used in this time');
    await see(page, 'of 10 min');
    await inspect(page, 'me-usage-empty');

    await user.client.transcribe(SAMPLE_PATH);
    await vi.waitUntil(async () => (await user.client.account().usageHistory()).users.length, PATIENTLY);
    const seconds = `${Math.ceil((await user.client.account().usage()).audioSeconds.used)} s`;
    await page.reload();
    await chartIsDrawn(page);
    await page.getByText('Show as a table').press('Enter');
    await page.getByRole('cell', { name: seconds }).waitFor();
    await inspectBoth(page, 'me-usage');

    await page.goto(`${server.url}/#/admin`);
    await see(page, 'Page not found');
  });

  test('a key is shown once, works, and is revoked', async (context) => {
    const { page } = await server.open(context, { path: 'me/keys' });
    await see(page, 'No API keys yet');
    await inspect(page, 'me-keys-empty');
    await answer(
      page,
      'New key',
      { Name: MARKUP, Expires: { label: 'In 30 days' } },
      { shot: 'me-keys-new' },
    );
    const apiKey = await page.locator('.shown-once:focus code').textContent();
    const account = new SaywireClient({ url: server.url, apiKey }).account();
    expect((await account.identity()).key).toMatchObject({
      name: MARKUP,
      scopes: ['speech'],
      expiresAt: expect.any(String),
    });
    await button(page, `Revoke ${MARKUP}`).waitFor();
    await inspectBoth(page, 'me-keys');
    await answer(page, `Revoke ${MARKUP}`);
    await expect(account.identity()).rejects.toMatchObject({ code: 'unauthorized' });
  });

  test('words, snippets and modes take effect, are exported, and are deleted', async (context) => {
    const { page, user } = await server.open(context, { path: 'me/dictionary' });
    await see(page, 'No words yet');
    await inspect(page, 'me-dictionary-empty');
    await answer(page, 'New word', { 'Word or phrase': 'say wire', 'Write it as': 'Saywire', Note: MARKUP });
    await see(page, MARKUP);
    await inspectBoth(page, 'me-dictionary');
    await goTo(page, 'Snippets');
    await answer(page, 'New snippet', { 'When I say': 'my address', Write: '12 Elm Road' });
    await see(page, '12 Elm Road');
    await inspect(page, 'me-snippets');
    expect((await user.client.polish({ text: 'send say wire to my address', mode: 'clean' })).text).toMatch(
      /Saywire to 12 Elm Road/,
    );

    await goTo(page, 'Modes');
    await see(page, 'No modes of your own yet');
    await inspect(page, 'me-modes-empty');
    await answer(
      page,
      'New mode',
      { Name: 'light', Instruction: 'Make this a poem: {text}' },
      { fails: 'built-in mode' },
    );
    await answer(page, undefined, { Name: 'Little poem' }, { shot: 'me-modes-new' });
    await answer(page, 'Edit little-poem', { Name: 'poem' });
    await button(page, 'Edit poem').waitFor();
    await inspectBoth(page, 'me-modes');
    expect(await user.client.account().templates()).toMatchObject([{ name: 'poem' }]);
    expect(await user.client.polish({ text: 'the rain', mode: 'poem' })).toMatchObject({
      text: 'A short poem.',
    });
    expect(llm.lastPrompt()).toContain('Make this a poem');

    const recording = await readFile(SAMPLE_PATH);
    const note = await user.client.notes().add(new Blob([recording]));
    await goTo(page, 'My data');
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('link', { name: 'Export' }).press('Enter'),
    ]);
    expect(download.suggestedFilename()).toMatch(/^saywire-[\d-]+\.zip$/);
    const archive = await readFile(await download.path());
    for (const part of ['12 Elm Road', note.id, recording]) expect(archive.includes(part)).toBe(true);
    await inspectBoth(page, 'me-data');
    await answer(page, 'Delete…', { 'Type “delete” to go on': 'no' }, { fails: 'Nothing was deleted' });
    await answer(page, undefined, { 'Type “delete” to go on': 'delete' });
    await see(page, 'Your data has been deleted');
    await expect(user.client.notes().audio(note.id)).rejects.toMatchObject({ code: 'not_found' });
    expect([await user.client.dictionary().list(), await user.client.account().templates()]).toEqual([
      [],
      [],
    ]);
  });

  test('`saywire login` is approved at the address that it prints', async (context) => {
    const login = await spawnSaywire(['login', server.url], { env: { SAYWIRE_HOME: tempFolder() } });
    const [, path, code] = await vi.waitUntil(
      () => /#\/(\S+) .* the code (\S+)/.exec(login.output.stderr),
      PATIENTLY,
    );
    const { page, user } = await server.open(context, { path });
    const field = page.getByLabel('Enter the code');
    await field.fill('BBBB-BBBB');
    await field.press('Enter');
    await see(page, 'No device is waiting');
    await inspectBoth(page, 'me-approve-wrong');
    await field.fill(code.toLowerCase());
    await field.press('Enter');
    await see(page, 'Asking from 127.0.0.1');
    await inspectBoth(page, 'me-approve');
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    expect(await login.ended).toMatchObject({ code: 0, stdout: expect.stringContaining(`as ${user.name}`) });
  });
});

describe('Admin', () => {
  const openAdmin = (context, tab) => server.open(context, { path: `admin/${tab}`, user: server.owner });

  test('plans and users are made, changed and removed, and the audit log says so', async (context) => {
    const admin = server.owner.client.admin();
    const { page } = await openAdmin(context, 'plans');
    await answer(
      page,
      'New plan',
      { Name: 'team', 'Audio hours a month': '2.5', 'Streams at once': '2' },
      { shot: 'admin-plans-new' },
    );
    await see(page, '2 h 30 min of audio · 2 streams at once');
    await inspectBoth(page, 'admin-plans');
    await admin.setPlan('odd', { audioSecondsPerMonth: 1001 });
    await page.reload();
    await answer(page, 'Edit odd', { 'Requests a minute': '0' });
    expect(await admin.plans()).toContainEqual(
      expect.objectContaining({ audioSecondsPerMonth: 1001, requestsPerMinute: 0 }),
    );
    await answer(page, 'Remove odd');

    await goTo(page, 'Users');
    await see(page, 'You · default plan');
    await answer(page, 'Invite', { Name: 'Grace Hopper', Plan: { label: 'team' } });
    const link = await page.locator('.shown-once code').textContent();
    expect(link).toContain(`${server.url}/#invite=`);
    await see(page, 'Open invitations');
    await answer(page, 'Edit Grace Hopper', { Access: { label: 'Disabled' } }, { shot: 'admin-users-edit' });
    await see(page, 'Disabled');
    await inspectBoth(page, 'admin-users');
    await button(page, 'Withdraw the link for Grace Hopper').press('Enter');
    await vi.waitUntil(async () => (await admin.invitations()).length === 0, PATIENTLY);
    await answer(page, 'Remove Grace Hopper');
    await answer(page, 'Remove owner', {}, { fails: 'the last admin' });
    await page.keyboard.press('Escape');

    await goTo(page, 'Audit log');
    await see(page, 'owner removed Grace Hopper');
    await see(page, 'disabled: yes');
    await inspectBoth(page, 'admin-audit');
    for (let change = 0; change < 50; change++) await admin.setPlan('team', { concurrentStreams: change });
    await page.reload();
    await button(page, 'Show older').press('Enter');
    await see(page, 'owner removed Grace Hopper');
  });

  test("usage is charted without anyone's words, and the team's dictionary reaches members", async (context) => {
    const member = await server.addUser({ name: 'Linus' });
    await member.client.dictionary().add({ text: 'Zebrafinch' });
    await member.client.polish({ text: 'the zebrafinch sings', mode: 'compose' });
    await vi.waitUntil(async () => (await member.client.account().usageHistory()).users.length, PATIENTLY);
    const replies = [];
    const { page } = await server.open(context, {
      path: 'admin/usage',
      user: server.owner,
      before: (page) =>
        page.on(
          'response',
          (reply) => reply.url().includes('/v1/') && replies.push(reply.text().catch(() => '')),
        ),
    });
    await page.getByRole('rowheader', { name: 'Linus' }).waitFor();
    await button(page, 'Polish calls').press('Enter');
    await chartIsDrawn(page);
    await inspectBoth(page, 'admin-usage');
    await page.getByLabel('Whose usage').selectOption('owner');
    await see(page, 'Nothing used in this time');
    await inspect(page, 'admin-usage-empty');

    await goTo(page, 'Dictionary', 'Team dictionary');
    await answer(page, 'New word', { 'Word or phrase': 'Kubernetes' });
    await see(page, 'For everyone');
    await inspect(page, 'admin-dictionary');
    expect(await member.client.dictionary('team').list()).toMatchObject([{ text: 'Kubernetes' }]);
    await goTo(page, 'Audit log');
    await see(page, 'added to the team’s dictionary');
    expect((await Promise.all(replies)).join('')).not.toMatch(/zebrafinch/i);
  });

  test('models, health and retention', async (context) => {
    const { page } = await openAdmin(context, 'models');
    await see(page.locator('.field', { hasText: 'The default' }), /^Loaded$/);
    // The server lists only what is installed, so a model with a credit is added here.
    const credit = 'By NVIDIA (https://huggingface.co/nvidia/parakeet-tdt-0.6b-v2), under CC BY 4.0.';
    await page.route('**/v1/models', async (route) => {
      const json = await (await route.fetch()).json();
      json.data.push({ ...json.data[0], id: 'credited', default: false, credit });
      await route.fulfill({ json });
    });
    const download = { receivedBytes: 900e6, totalBytes: 2500e6 };
    const next = { model: 'parakeet-v3', state: 'downloading', download };
    await page.route('**/readyz', (route) =>
      route.fulfill({ json: { state: 'ready', model: 'whisper-tiny', next } }),
    );
    await page.reload();
    await see(page, '900 of 2,500 MB');
    await see(page.locator('.field', { hasText: 'credited' }), credit);
    await inspectBoth(page, 'admin-models');
    await page.unrouteAll({ behavior: 'ignoreErrors' });

    await goTo(page, 'Health');
    await see(page.locator('section', { hasText: 'Speech servers' }), 'Working');
    llm.answer = () => ({ status: 404, body: {} });
    await button(page, 'Test ollama').press('Enter');
    await see(page, 'Check its url and model');
    await inspectBoth(page, 'admin-health');

    await goTo(page, 'Retention');
    await answer(
      page,
      'Change how long notes are kept',
      { 'Keep for': { label: '90 days' } },
      { shot: 'admin-retention-change' },
    );
    await see(page, 'Deleted after 90 days');
    await inspectBoth(page, 'admin-retention');
  });
});
