import { corpus, hasSpeakerMaterial, needsSpeakerMaterial, SPEAKER_MODELS_FOLDER } from '@saywire/testkit';
import { beforeAll, beforeEach, expect, test } from 'vitest';
import { button, inspect, inspectBoth, see, startConsole } from './harness.js';

let server;
beforeEach(needsSpeakerMaterial);
beforeAll(async () => {
  if (hasSpeakerMaterial) server = await startConsole({ flags: ['--speaker-models', SPEAKER_MODELS_FOLDER] });
});

async function upload(page, folder, name) {
  const { path } = corpus(folder).find(({ file }) => file.startsWith(name));
  await page.getByRole('link', { name: 'Meetings', exact: true }).click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, 'Choose files').click(),
  ]);
  await chooser.setFiles(path);
  await page.getByRole('link', { name }).click();
}

test('two people on a call are told apart', async (context) => {
  const { page } = await server.open(context, { path: 'meetings' });
  await upload(page, 'meetings', 'phone-call');
  await page.getByRole('img', { name: /Speaker 1, Speaker 2/ }).waitFor();
  await button(page, 'Play').click();
  await button(page, 'Pause').click();
  await see(page, 'A summary needs a language model');
  await inspectBoth(page, 'meetings-speakers');
});

test('with no LLM German is translated, and a voice that is enrolled is known next time', async (context) => {
  const { page, user } = await server.open(context, { path: 'meetings' });
  await upload(page, 'multilingual', 'de-fleurs-001');
  await button(page, 'Translate to English').click();
  await page.locator('.translation', { hasText: /everything|even a/i }).waitFor();
  await button(page, 'Name Speaker 1').click();
  await page.getByLabel('Name', { exact: true }).fill('Jonas');
  await page.getByRole('switch').check();
  await inspect(page, 'meetings-naming');
  await button(page, 'Save').click();
  await button(page, 'Name Jonas').waitFor();
  await inspect(page, 'meetings-translated');

  const meetings = user.client.meetings();
  await meetings.remove((await meetings.list()).meetings[0].id);
  await upload(page, 'multilingual', 'de-fleurs-001');
  await button(page, 'Name Jonas').waitFor();
  expect((await user.client.request('GET', '/v1/voices')).voices).toMatchObject([{ name: 'Jonas' }]);
});

test('a live meeting has its speaker as it goes, and afterwards', async (context) => {
  const { page } = await server.open(context, { path: 'meetings' });
  await button(page, 'Record a meeting').click();
  await see(page, 'Speaker 1');
  await button(page, 'Stop').click();
  await button(page, 'Name Speaker 1').waitFor();
});
