import { inspect, newPage } from '@saywire/ui/test';
import { socketSend } from '../../src/control/connect.js';
import { NODE_HOST } from '../../src/shell/node-host.js';
import { createPageApi } from '../../src/shell/page-api.js';
import { startPageServer } from '../../src/shell/page-server.js';
import { startTestCore } from '../core-harness.js';
import { fakeCapture } from '../fake-parts.js';

/** A real core, its page server, and a tab that has followed the link. `microphone` is what the level test hears. */
export async function openPages(test, { settings = 'app.welcomed = true', host = {}, ...options } = {}) {
  const page = await newPage(test, { viewport: { width: 1040, height: 740 }, reducedMotion: 'reduce' });
  const core = await startTestCore({ settings, ...options });
  const microphone = fakeCapture();
  const api = createPageApi(socketSend(core.env), {
    ...NODE_HOST,
    openMicrophone: async () => microphone,
    ...host,
  });
  const server = await startPageServer(api);
  test.onTestFinished(() => server.close());
  await page.goto(server.newLink());
  await page.getByRole('heading', { level: 1 }).waitFor();

  const button = (name) => page.getByRole('button', { name, exact: typeof name === 'string' });
  return {
    page,
    core,
    microphone,
    button,
    field: (name) => page.getByLabel(name, { exact: true }),
    see: (text) => page.getByText(text).first().waitFor(),
    values: async () => (await core.client.settings()).values,
    async go(name) {
      await page.getByRole('link', { name, exact: true }).press('Enter');
      await page.getByRole('heading', { level: 1, name }).waitFor();
    },
    async submit(action = 'Save') {
      await page.getByRole('dialog').getByRole('button', { name: action }).click();
      await page.getByRole('dialog').waitFor({ state: 'detached' });
    },
    async downloaded(name) {
      const [file] = await Promise.all([page.waitForEvent('download'), button(name).click()]);
      return Buffer.concat(await (await file.createReadStream()).toArray());
    },
    /** In one colour scheme, or in both when pictures are being saved. */
    async look(name, scheme = 'light') {
      for (const colorScheme of process.env.SCREENSHOT_FOLDER ? ['light', 'dark'] : [scheme]) {
        await page.emulateMedia({ colorScheme });
        await inspect(page, `${name}-${colorScheme}`);
      }
    },
  };
}
