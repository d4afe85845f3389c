import { SaywireError } from '@saywire/protocol';
import { eventually } from '@saywire/testkit';
import { describe, expect, test } from 'vitest';
import { HistoryStore } from '../../src/history/history-store.js';
import { desktopFolder } from '../../src/platform/desktop-folder.js';
import { speech, startTestServer } from '../core-harness.js';
import { openPages } from './open-pages.js';

const MARKUP = '<img src=x onerror=alert(1)> 你好 👍';

test('a newcomer is led through set-up to a first take, by keyboard', async (context) => {
  const permissions = [
    { name: 'microphone', granted: true },
    { name: 'accessibility', granted: false },
  ];
  const host = {
    about: () => ({ platform: 'darwin', isApp: false, permissions, notes: {} }),
    askPermission: async (asked) => void (permissions.find(({ name }) => name === asked).granted = true),
  };
  const { page, core, microphone, button, see, look, values } = await openPages(context, {
    settings: '',
    host,
  });
  await see('Connected as user1');
  expect(page.url()).not.toContain('token');
  await look('welcome-1');

  await button('Continue').press('Enter');
  await button('Test').press('Enter');
  await eventually(() => expect(microphone.listener).toBeDefined());
  for (let step = 0; step < 32; step++) microphone.hear(speech([200 + ((step * 7) % 11) ** 2 * 40, 800]));
  await see('Saywire can hear you.');
  await look('welcome-2', 'dark');
  await button('Allow Accessibility').press('Enter');
  await button('Allow Accessibility').waitFor({ state: 'detached' });

  await button('Continue').press('Enter');
  // Leaving the step closes the microphone.
  await eventually(() => expect(microphone.listener).toBeUndefined());
  await button('Dictation key: Right Option').waitFor();
  await look('welcome-3');

  await button('Continue').press('Enter');
  await page.locator('textarea:focus').waitFor();
  await button('Record without it').press('Enter');
  await eventually(() => core.capture.hear(speech([7, 1600])));
  await see('Listening');
  await look('welcome-4', 'dark');
  await button('Stop').press('Enter');
  await eventually(() => expect(core.desktop.texts().join()).toContain('7x1600'));
  await page.locator('textarea:focus').waitFor();

  await button('Finish').press('Enter');
  await page.getByRole('article').getByText('7x1600').waitFor();
  expect((await values()).app.welcomed).toBe(true);
  await page.reload();
  await page.getByRole('heading', { name: 'History' }).waitFor();
});

test('settings apply at once, and a bad one is refused with its reason', async (context) => {
  const { page, core, button, field, see, go, submit, look, values } = await openPages(context);
  const saved = (expected) => eventually(async () => expect(await values()).toMatchObject(expected));

  await go('General');
  await see('Connected as');
  await field('Show the overlay').press('Space');
  await field('Server address').fill('https://saywire.invalid');
  await page.keyboard.press('Enter');
  await saved({ app: { overlay: false }, server: { url: 'https://saywire.invalid' } });
  await look('general');
  await field('Recognise speech on').selectOption('local');
  await eventually(async () => expect((await values()).server).toEqual({ mode: 'local' }));

  await go('Microphone');
  await field('Microphone').selectOption('Desk microphone');
  await field('Its volume meanwhile').selectOption('Silent');
  await saved({ microphone: { device: 'Desk microphone', duckPercent: 0 } });
  await look('microphone', 'dark');

  await go('Keys');
  const capture = async (label, keys) => {
    await button(new RegExp(`^${label}:`)).press('Enter');
    await see('Press keys…');
    await page.keyboard.press(keys);
  };
  await capture('Dictation key', 'Control+Alt+Space');
  await eventually(() => expect(core.trigger.settings?.key).toBe('Ctrl+Alt+Space'));
  await capture('Dictation key', 'Escape');
  await button('Dictation key: Ctrl+Alt+Space').waitFor();
  await capture('Dictation key', 'KeyA+KeyB');
  await see('has more than one key');
  await capture('Dictation key', 'F5');
  await see('F5 reloads pages.');
  await field('Add a key for').selectOption('raw');
  await capture('Raw', 'ShiftRight');
  await saved({ hotkey: { key: 'F5', modes: { raw: 'Right Shift' } } });
  await look('keys');
  await button('Remove the key for raw').click();
  await eventually(() => expect(core.trigger.settings.modes).toEqual({}));

  await go('Writing');
  await field('Language').selectOption('German');
  await field('Translate into').fill('?');
  await page.keyboard.press('Tab');
  await see('give a language');
  expect(await field('Translate into').inputValue()).toBe('?');
  await button('New mode').click();
  await field('Name').fill('standup');
  await field('Instruction').fill('Turn {text} into three bullet points.');
  await submit();
  await field('Default mode').selectOption('standup');
  await saved({ dictation: { language: 'de', mode: 'standup' } });
  await field('Numbers').uncheck();
  await saved({ dictation: { skipRules: ['numbers'] } });
  await look('writing', 'dark');

  await go('App rules');
  await look('apps-empty');
  for (const app of ['*slack*', '/(/']) {
    await button('New rule').press('Enter');
    await field('App').fill(app);
    await field('Insert by').selectOption('type');
    if (app === '*slack*') await submit();
  }
  await button('Save').click();
  await page.getByRole('dialog').getByRole('alert').waitFor();
  await look('apps-dialog', 'dark');
  await field('App').fill('Mail');
  await field('Style').fill('Polite, in whole sentences');
  await field('Kind of app').selectOption('mail');
  await field('Letters').uncheck();
  await look('apps-dialog-rules');
  await submit();
  await page.locator('button:focus', { hasText: 'New rule' }).waitFor();
  await button('Move up Mail').click();
  await saved({
    insertion: {
      rules: [
        { app: 'Mail', kind: 'mail', skipRules: ['letters'] },
        { app: '*slack*', method: 'type' },
      ],
    },
  });
  await look('apps');

  await go('Logs');
  await see('The desktop client started');
  await look('logs', 'dark');
  await field('Search logs').fill('no such entry');
  await see('No entry matches.');
  await look('logs-empty');

  await core.close();
  await see('The desktop client is not running');
});

test('the dictionary and the snippets are kept on the server, and shape the next take', async (context) => {
  const { page, core, button, field, see, go, submit, look, downloaded } = await openPages(context, {
    server: await startTestServer(),
  });
  await go('Snippets');
  await see('No snippets yet');
  await look('snippets-empty', 'dark');
  await button('New snippet').click();
  await field('When I say').fill('7x1600');
  await field('Write').fill(MARKUP);
  await submit();
  await see(MARKUP);
  await look('snippets');
  expect((await core.dictate(7)).text).toContain(MARKUP);

  await go('Dictionary');
  await see('No words yet');
  await look('dictionary-empty');
  const buffer = Buffer.from('text,replacement\r\nKubernetes,\r\nsay wire,Saywire\r\nZoë,\r\n');
  await page.locator('[type=file]').setInputFiles({ name: 'words.csv', mimeType: 'text/csv', buffer });
  await see('3 added');
  await button('Edit Zoë').click();
  await field('Note').fill('From design');
  await submit();
  await see('From design');
  await look('dictionary', 'dark');

  await button('New word').click();
  await field('Word or phrase').fill('7X1600');
  await page.keyboard.press('Enter');
  await see('You have this already, under Snippets');
  await page.keyboard.press('Escape');
  await button('Delete Kubernetes').click();
  await submit('Delete');
  const csv = String(await downloaded('Export'));
  expect(csv).toContain('Zoë');
  expect(csv).not.toContain('Kubernetes');
});

describe('history', () => {
  test('is searched, compared, inserted again, exported and deleted', async (context) => {
    const { page, core, button, field, see, submit, look, downloaded, values } = await openPages(context);
    await see('Nothing here yet');
    await look('history-empty');
    const store = new HistoryStore(desktopFolder(core.env), { enabled: true, retentionDays: 30 });
    const add = (text, raw, app, daysAgo) =>
      store.add(
        { text, raw, app, mode: 'light', durationMs: 6200 },
        new Date(Date.now() - daysAgo * 86_400_000),
      );
    await add(MARKUP, MARKUP, 'Notes', 10);
    await add(
      'Could you send me the figures before lunch?',
      'could you send me the figures before lunch',
      'Mail',
      0,
    );
    await add(
      'We ship on Friday, once the review is in.',
      'um we ship on thursday no friday once the the review is in',
      'Slack',
      0,
    );
    await page.reload();
    await see(MARKUP);
    expect(await page.locator('article img').count()).toBe(0);
    await button('Copy as heard').first().click();
    await eventually(() => expect(core.desktop.clipboard).toMatch(/^um we ship/));
    await button('Compare').first().click();
    expect((await page.locator('del').allTextContents()).join()).toContain('thursday');
    await look('history');

    await field('Search history').fill('FIGURES');
    await eventually(async () => expect(await page.getByRole('article').count()).toBe(1));
    expect(
      String(await downloaded('Export CSV'))
        .trim()
        .split('\n'),
    ).toHaveLength(2);
    await button('Insert again').click();
    await eventually(() =>
      expect(core.desktop.texts()).toEqual(['Could you send me the figures before lunch?']),
    );
    await button('Delete').click();
    await submit('Delete');
    await see('Nothing matches');
    await field('Search history').fill('');

    await button('Options').click();
    await field('Delete takes after').selectOption('7 days');
    await submit('Delete older takes');
    await page.getByText(MARKUP).waitFor({ state: 'detached' });
    await field('Keep a history').click();
    await see('History is off');
    expect((await values()).history).toEqual({ enabled: false, retentionDays: 7 });
    await page.setViewportSize({ width: 420, height: 740 });
    await look('history-narrow', 'dark');
    await button('Delete all').click();
    await submit('Delete all');
    expect((await core.client.history()).total).toBe(0);
  });

  test('offers a take that could not be delivered for saving and retrying', async (context) => {
    const { page, core, button, see, look, downloaded } = await openPages(context);
    const { apiKey } = core.access;
    core.access.apiKey = 'revoked';
    await core.client.changeSettings([{ path: ['server', 'url'], value: core.access.url }]);
    expect((await core.dictate(9)).keptId).toBeDefined();
    await see('Not delivered');
    await look('history-kept', 'dark');
    expect(await downloaded('Save audio')).toHaveLength(44 + 3200);

    core.access.apiKey = apiKey;
    await core.client.changeSettings([{ path: ['server', 'url'] }]);
    await button('Retry and copy').click();
    await page.getByRole('heading', { name: 'Not delivered' }).waitFor({ state: 'detached' });
    expect(core.desktop.clipboard).toContain('9x1600');
  });
});

test('the overlay shows a take from first sound to outcome, and offers nothing to press', async (context) => {
  const { page, core, see, look } = await openPages(context, { settings: 'dictation.confirm = true' });
  await page.setViewportSize({ width: 560, height: 260 });
  await Promise.all([
    page.waitForResponse(/\/v1\/events/),
    page.goto(new URL('overlay.html', page.url()).href),
  ]);
  expect(await page.locator('.take').count()).toBe(0);
  const announced = () => page.getByRole('status').textContent();

  await core.client.start();
  await see('Connecting');
  core.capture.hear(speech([3000, 1600], [0, 160]));
  await eventually(async () => {
    core.capture.hear(speech([5000, 1600]));
    expect(await page.locator('.final').allTextContents()).toEqual(['3000x1600']);
    expect(await page.locator('.partial').count()).toBe(1);
  });
  const style = (selector, property) =>
    page.locator(selector).evaluate((node, name) => getComputedStyle(node)[name], property);
  expect(await style('.partial', 'color')).not.toBe(await style('.final', 'color'));
  expect(await announced()).toBe('');
  await look('overlay-recording', 'dark');
  await page.emulateMedia({ forcedColors: 'active' });
  expect(await style('.partial', 'fontStyle')).toBe('italic');
  await look('overlay-forced');
  await page.emulateMedia({ forcedColors: 'none' });

  await core.client.stop();
  await eventually(async () => expect(await announced()).toMatch(/^Insert this\? 3000x1600/));
  await look('overlay-confirm');
  expect(await page.locator('a, button, input, [tabindex]').count()).toBe(0);
  await core.client.confirm();
  await page.locator('.take').waitFor({ state: 'detached' });
  expect(core.desktop.texts()).toHaveLength(1);

  await core.client.start();
  core.capture.listener.onLost(new SaywireError('microphone_unavailable', 'The microphone is unplugged.'));
  await page.getByRole('status').getByText('The microphone is unplugged.').waitFor();
  await look('overlay-problem');
});
