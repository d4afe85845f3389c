import { eventually } from '@saywire/testkit';
import { test } from 'vitest';
import { openPages } from '../../pages/open-pages.js';

test('the overlay shows a recording, and the page shows its keys before it is saved', async (context) => {
  const { page, core, go, button, field, see, submit, look } = await openPages(context);
  const { client, desktop, input } = core;
  desktop.activeWindow = async () => desktop.focus.window;
  await go('Sequences');
  await field('Allow sequences to be recorded and played').click();
  await eventually(() => client.recordSequence({ name: 'greet' }));
  input.listener.onInput({ type: 'key', key: 'h', code: 35, down: true });

  const address = page.url();
  await page.goto(new URL('overlay.html', address).href);
  await see('Recording every key and click for "greet"');
  await look('overlay-sequence');
  await page.goto(address);
  await button('Stop').click();
  await see('Type "h"');
  await look('sequences');
  await button('Save').click();
  await see('Steps: 2');
  await button('Delete greet').click();
  await submit('Delete');
  await see('There are none yet');
});
