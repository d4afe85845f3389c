import { text as readAll } from 'node:stream/consumers';
import { eventually } from '@saywire/testkit';
import jpeg from 'jpeg-js';
import { beforeEach, expect, it } from 'vitest';
import { linuxServices } from '../../src/insertion/linux/services.js';
import { AWKWARD_TEXT, becomes, testDesktop } from './harness.js';
import { accessibleSession } from './accessible-session.js';

let x;
beforeEach(async (context) => void (x = await accessibleSession(context)));

/** A GTK entry whose text is selected. It prints its content on Enter. */
async function openEntry(title, ...args) {
  const child = x.spawn('zenity', ['--entry', '--title', title, ...args], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const printed = readAll(child.stdout);
  await x.focus(title);
  const services = linuxServices(x.env);
  const field = await eventually(
    async () => (await services.accessibility.read(undefined)) ?? expect.unreachable(),
  );
  await services.close();
  return { printed, field };
}

it('reads a GTK field and inserts into it without the clipboard', async () => {
  const { printed } = await openEntry('plain', '--entry-text', 'é🎉 old end');
  const desktop = testDesktop(x.env, { nearbyText: true, screenshot: true });
  await desktop.copy('copied');
  await x.run('xdotool', ...'key Home Right Right Right shift+Right shift+Right shift+Right'.split(' '));
  const target = await desktop.findTarget();
  await becomes(() => desktop.readSelection(target), 'old');
  const { screenshot, ...context } = await desktop.readContext(target);
  expect(context).toMatchObject({ beforeCursor: 'é🎉 ', afterCursor: ' end' });
  expect(jpeg.decode(Buffer.from(screenshot.split(',')[1], 'base64')).width).toBeGreaterThan(100);

  const inserted = { outcome: 'inserted', method: 'accessibility' };
  expect(await desktop.insert(AWKWARD_TEXT, target, { replacing: 'old' })).toEqual(inserted);
  expect(await desktop.insert('!', target)).toEqual(inserted);
  await desktop.pressEnter(target);
  expect(await printed).toBe(`é🎉 ${AWKWARD_TEXT}! end\n`);
  expect(await desktop.readClipboard()).toBe('copied');
});

it('takes nothing from a password field', async () => {
  const { field } = await openEntry('secret', '--hide-text', '--entry-text', 'correct horse');
  expect(field).toEqual({ secret: true });
  const desktop = testDesktop(x.env, { nearbyText: true, screenshot: true });
  const target = await desktop.findTarget();
  expect(await desktop.readContext(target)).toEqual({ app: 'Zenity', windowTitle: 'secret' });
  expect(await desktop.readSelection(target)).toBeUndefined();
});
