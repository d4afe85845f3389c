import { beforeAll, expect, test } from 'vitest';
import { button, inspectBoth, see, startConsole } from './harness.js';

let server;
beforeAll(async () => void (server = await startConsole()));

/** Stands in for the stream: `say` records a take that the real gateway has cleaned, with the page's own options. */
async function openScripted(context, path) {
  const user = await server.addUser();
  let words;
  const before = (page) =>
    page.routeWebSocket('**/v1/stream', (socket) => {
      const send = (message) => socket.send(JSON.stringify(message));
      const line = { id: '1', text: words, start: 0, duration: 0.1, speaker: null };
      let start;
      socket.onMessage(async (frame) => {
        const message = typeof frame === 'string' ? JSON.parse(frame) : {};
        if (message.type === 'start') {
          start = message;
          send({ type: 'ready', streamId: 'scripted', model: 'fake', device: 'cpu' });
        }
        if (message.type !== 'stop') return;
        const { polish: mode, skipRules } = start;
        const result = await user.client.polish({ text: line.text, mode, skipRules });
        send({ type: 'line.started', line: { ...line, text: '' } });
        send({ type: 'line.completed', line });
        send({ type: 'done', ...result, duration: 0.1, language: 'en' });
      });
    });
  if (path === 'notes')
    await user.client.request('POST', '/v1/written-notes', { body: { text: 'Ask Mark before Friday.' } });
  const { page } = await server.open(context, { user, path, before });
  async function say(text, start = 'Record') {
    words = text;
    const scope = path === 'notes' ? page.getByRole('dialog') : page;
    await scope.locator('button:not([aria-disabled=true])', { hasText: start }).click();
    await page.locator('[data-phase=recording]').waitFor();
    await button(scope, 'Stop').click();
    await button(scope, start).waitFor();
  }
  const field = page.getByRole('textbox', { name: 'Text' });
  const holds = (text) => expect.poll(() => field.inputValue(), { timeout: 30_000 }).toBe(text);
  const placeCaret = (at) => field.evaluate((element, at) => element.setSelectionRange(at, at), at);
  return { page, user, say, field, holds, placeCaret };
}

test('takes are fitted at the caret, their raw text is a click away, and rules can be switched off', async (context) => {
  const { page, say, field, holds, placeCaret } = await openScripted(context, '');
  await say('Um, can we move the meeting?');
  await button(page, 'Copy as heard').click();
  await see(page, 'Copied');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('Um, can we move the meeting?');

  await button(page, 'Edit').click();
  await page.keyboard.type(' Ask Mark before Friday.');
  await say('Sounds good.');
  const text = (middle) => `Can we move the meeting? Ask Mark${middle} before Friday. Sounds good.`;
  await holds(text(''));
  await placeCaret('Can we move the meeting? Ask Mark'.length);
  await say('And the, um, finance team.');
  await holds(text(' and the finance team'));
  await inspectBoth(page, 'caret');
  await button(page, 'Use as heard').click();
  await holds(text(' and the, um, finance team'));
  await field.press('ControlOrMeta+z');
  await holds(text(' and the finance team'));

  await page.getByRole('link', { name: 'Notes' }).click();
  await see(page, 'No notes yet');
  await page.goBack();
  await holds(text(' and the finance team'));

  await button(page, 'Rules').click();
  await page.getByLabel('Fillers').uncheck();
  await page.getByLabel('Fit to the cursor').uncheck();
  await inspectBoth(page, 'rules');
  await button(page, 'Save').click();
  await page.reload();
  await button(page, 'Rules (2 off)').waitFor();
  await button(page, 'Edit').click();
  await page.keyboard.type('Hello.');
  await say('Um, thanks.');
  await holds('Hello.Um, thanks.');
});

test('a note is dictated into at the caret', async (context) => {
  const { page, user, say, holds, placeCaret } = await openScripted(context, 'notes');
  await button(page, 'Edit').click();
  await say('Sounds good.', 'Dictate at the cursor');
  await holds('Ask Mark before Friday. Sounds good.');
  await placeCaret('Ask Mark'.length);
  await say('Um, and the finance team.', 'Dictate at the cursor');
  const text = 'Ask Mark and the finance team before Friday. Sounds good.';
  await holds(text);
  await button(page, 'Use as heard').waitFor();
  await inspectBoth(page, 'note-caret');
  await button(page, 'Save').click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  expect((await user.client.notes().list()).notes).toMatchObject([{ text }]);
});
