import { eventually } from '@saywire/testkit';
import { expect, test } from 'vitest';
import { openPages } from '../../pages/open-pages.js';

test('the page turns hands-free on and off, and gives and forgets names', async (context) => {
  const { core, go, button, field, see, submit, values, look } = await openPages(context);
  const pane = { pane: 'tmux:%3', owner: '70', group: 'work', title: '1.0' };
  Object.assign(core.desktop, { pinPane: async () => pane.pane, listPanes: async () => [pane] });
  await go('Hands-free');
  await button('Start listening').click();
  await see('Listening hands-free');
  await field('What to do with your words').selectOption('accumulate');
  await see('Hands-free is collecting');
  expect((await values()).handsFree.mode).toBe('accumulate');

  await button('Name a window').click();
  await field('Name').fill('Shell');
  await field('Terminal pane').fill('tmux:work');
  await submit();
  await see('Open · work · 1.0');
  await look('hands-free');
  await button('Forget shell').click();
  await see('Nothing has a name yet');
  await button('Stop listening').click();
  await eventually(() => expect(core.capture.listener).toBeUndefined());
});

test('the overlay stays up for as long as the microphone is open, even if it opens later', async (context) => {
  const { page, core, see, look } = await openPages(context);
  await core.client.listen({ on: true, mode: 'accumulate' });
  await page.setViewportSize({ width: 560, height: 260 });
  await page.goto(new URL('overlay.html', page.url()).href);
  await see('Hands-free is collecting');
  await look('overlay-hands-free');
  await core.client.listen({ on: false });
  await page.locator('.take').waitFor({ state: 'detached' });
});
