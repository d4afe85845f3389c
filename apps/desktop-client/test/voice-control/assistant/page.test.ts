import { expect, test } from 'vitest';
import { startFakeStt } from '../../../../gateway/test/fake-stt-server.js';
import { openPages } from '../../pages/open-pages.js';
import { says, script, theGateway } from './harness.js';

test('the page turns it on and confirms, and the overlay shows an answer and the whole of an action', async (context) => {
  const gateway = await theGateway(await startFakeStt());
  const server = { url: gateway.url, apiKey: (await gateway.addUser()).key };
  const { page, core, go, button, field, see, look } = await openPages(context, { server });
  core.desktop.activeWindow = async () => undefined;
  core.desktop.focus = { window: { id: '2', app: 'XTerm' } };
  await go('Assistant');
  await field('Use the assistant').click();
  await field('What to do with the answer').selectOption('insert');
  await expect
    .poll(async () => (await core.client.settings()).values.assistant.output, { timeout: 60_000 })
    .toBe('insert');
  script(says('du -sh <b>*</b> | sort -h'));
  await core.client.ask({ text: 'What takes up the space here?' });
  await see('Insert this in XTerm?');
  await look('assistant');
  await button('Confirm').click();
  await see('Inserted.');
  expect(core.desktop.texts()).toEqual(['du -sh <b>*</b> | sort -h']);

  const longest = `${'W'.repeat(56 * 15)}\n${'好'.repeat(28)}\nthe end`;
  script(says(longest), says('A byte is eight bits. It can hold 256 different values.'));
  await core.client.ask({ text: 'Write a lot' });
  await page.setViewportSize({ width: 560, height: 520 });
  await page.goto(new URL('overlay.html', page.url()).href);
  await see('Tap the assistant key');
  await look('overlay-assistant-question');
  expect(await page.locator('.take-action').textContent()).toBe(longest);
  expect(await page.locator('.take').evaluate((box) => box.scrollHeight - box.clientHeight)).toBe(0);
  await core.client.ask({ text: 'What is a byte?', output: 'show' });
  await page.locator('.take[data-phase=done] .take-answer', { hasText: 'eight bits' }).waitFor();
  await look('overlay-assistant-answer');
});
