import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SAMPLE_PATH, startRelay, tempFolder } from '@saywire/testkit';
import { beforeAll, expect, test, vi } from 'vitest';
import { startMockLlm, transcriptOf } from '../../gateway/test/polish/mock-llm.js';
import { button, inspect, inspectBoth, PATIENTLY, recorded, see, startConsole } from './harness.js';

const MARKUP = '<img src=x onerror=alert(1)>';
const PROMISE = 'I will send the revised budget to say wire on Friday.';
const REMARKS = [
  'The pilot went better than we had hoped, and support had only two questions all week.',
  'Good. What is still in the way of opening it to the other teams?',
  'Mostly the documentation. People get through the set-up, and then do not find the dictionary, which is what makes names come out right.',
];

let server;
beforeAll(async () => {
  const llm = await startMockLlm((body) => {
    const [, id, owner] = /^\[(\d+)\] (.*): I will send/m.exec(transcriptOf(body)) ?? [];
    const actions = id ? [{ text: 'Send the revised budget on Friday', owner, lines: [id] }] : [];
    return JSON.stringify({
      summary: 'The pilot went well. Documentation is what stands in the way of opening it to all.',
      actions,
    });
  });
  const home = tempFolder();
  const endpoint = `service = "ollama"\nmodel = "mock"\nurl = "${llm.url}/v1"`;
  writeFileSync(join(home, 'settings.toml'), `[polish.endpoints.mock]\n${endpoint}\n`);
  server = await startConsole({ env: { SAYWIRE_HOME: home } });
});

const transcript = (page) => page.getByRole('region', { name: 'Transcript' });
const position = async (page) => Number(await page.getByRole('slider').inputValue());
async function press(page, name) {
  await button(page, name).focus();
  await page.keyboard.press('Enter');
}
async function exported(page, format) {
  await press(page, 'Export');
  await page.getByLabel('Format').selectOption(format);
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, 'Download')]);
  await page.getByRole('dialog').waitFor({ state: 'hidden' });
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), 'utf8') };
}

test('a live meeting is transcribed, played from a word, exported and deleted', async (context) => {
  const { page, user } = await server.open(context, { path: 'meetings' });
  await see(page, 'No meetings yet');
  await inspectBoth(page, 'meetings-empty');
  await press(page, 'Record a meeting');
  await see(transcript(page), /words/i);
  await page.getByRole('link', { name: 'Dictate' }).click();
  await page.getByRole('link', { name: /Meetings.*recording/ }).click();
  await see(transcript(page), /screen/i);
  await inspectBoth(page, 'meetings-live');
  await press(page, 'Stop');

  await page.getByRole('slider').waitFor();
  const word = transcript(page).getByText('words', { exact: true });
  const start = Number(await word.getAttribute('data-start'));
  expect(start).toBeGreaterThan(2);
  await word.click();
  await vi.waitUntil(async () => (await position(page)) > start, PATIENTLY);
  await see(page, 'saywire models pull speakers');

  expect((await exported(page, 'srt')).text).toMatch(/^1\n00:00:0.*short test/is);

  await press(page, 'Delete the meeting');
  await press(page, 'Delete');
  await see(page, 'No meetings yet');
  expect((await user.client.meetings().list()).meetings).toEqual([]);
});

test('what was said outlives an outage and then the tab', async (context) => {
  const relay = await startRelay(server.url);
  const { page, user } = await server.open(context, { path: 'meetings', via: relay.url });
  await press(page, 'Record a meeting');
  await vi.waitUntil(async () => (await user.client.meetings().list()).meetings.length > 0, PATIENTLY);
  relay.cut();
  await see(page, 'Connection lost');
  await recorded(page, 9);
  const next = await page.context().newPage();
  await page.close();

  relay.cut(server.url);
  await next.goto(`${relay.url}/#/meetings`);
  await next.getByRole('link', { name: /^Meeting,/ }).click();
  await see(next, 'This recording was not finished');
  await inspect(next, 'meetings-interrupted');
  await press(next, 'Finish it');
  await see(transcript(next), /words/i);
});

test('a blocked microphone and a cancelled upload leave no meeting', async (context) => {
  const { page, user } = await server.open(context, { path: 'meetings', permissions: [] });
  await press(page, 'Record a meeting');
  await see(page, 'The microphone is blocked');
  await page.route('**/v1/meetings', (route) => route.request().method() === 'POST' || route.continue());
  await page.locator('input[type=file]').setInputFiles(SAMPLE_PATH);
  await press(page, 'Cancel hello.wav');
  await see(page, 'No meetings yet');
  expect((await user.client.meetings().list()).meetings).toEqual([]);
});

test('dropped files are transcribed, and one that is not audio says so', async (context) => {
  const { page } = await server.open(context, { path: 'meetings' });
  await see(page, 'No meetings yet');
  const dataTransfer = await page.evaluateHandle(
    ([audio, name]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(['minutes'], 'agenda.txt'));
      transfer.items.add(new File([Uint8Array.from(atob(audio), (char) => char.charCodeAt(0))], name));
      return transfer;
    },
    [readFileSync(SAMPLE_PATH, 'base64'), `${MARKUP}.wav`],
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await see(page, 'holds text, not audio');
  await page.getByRole('link', { name: MARKUP }).waitFor();
  await inspectBoth(page, 'meetings-list');
  await page.getByRole('link', { name: MARKUP }).click();
  await see(transcript(page), /welcome/i);
  await see(page, 'saywire models pull speakers');
});

test('three hours are searched, corrected and summarised by keyboard, with few lines in the page', async (context) => {
  const user = await server.addUser();
  const meetings = user.client.meetings();
  const { id } = await user.client.request('POST', '/v1/meetings/live', {
    body: { title: 'Quarterly planning' },
  });
  const lines = Array.from({ length: 1800 }, (_, index) => ({
    ...{ id: String(index + 1), start: index * 6, duration: 5, language: 'en' },
    text: index === 1500 ? PROMISE : REMARKS[index % 3],
    speaker: { id: `s${index % 3}`, index: index % 3 },
  }));
  while (lines.length > 0) await meetings.addLines(id, lines.splice(0, 200));
  await meetings.addAudio(id, 0, new Blob([new Int16Array(16_000)]));
  await meetings.finish(id, { complete: true });
  const { page } = await server.open(context, { user, path: `meetings/${id}` });
  const rows = transcript(page).getByRole('listitem');

  await press(page, 'Name Speaker 1');
  await page.keyboard.type(`${MARKUP}\n`);
  await page.getByRole('dialog').waitFor({ state: 'hidden' });
  await press(page, 'Merge Speaker 3');
  await page.getByLabel('Is the same person as').selectOption({ label: 'Speaker 2' });
  await press(page, 'Merge');
  await page.getByRole('dialog').waitFor({ state: 'hidden' });
  await see(page, '1:40:00 · 67%');

  await press(page, 'Summarise');
  await press(page, 'Go to 2:30:00');
  await see(transcript(page), 'revised');
  expect(await rows.count()).toBeLessThan(40);

  await press(page, 'Correct the line at 2:30:00');
  await page.getByRole('textbox', { name: 'Text' }).fill(PROMISE.replace('say wire', 'Saywire'));
  await inspect(page, 'meetings-correcting');
  await page.keyboard.press('Enter');
  await press(page, 'Add “Saywire” to the dictionary');
  await see(page, '“Saywire” is in your dictionary');
  expect(await user.client.dictionary().list()).toMatchObject([{ kind: 'term', text: 'Saywire' }]);
  await inspectBoth(page, 'meetings-long');

  await page.getByRole('searchbox').fill('OTHER teams?');
  await see(page, '1 of 600');
  await press(page, 'Previous match');
  await button(page, 'Play from 2:59:48').waitFor();

  const { name, text } = await exported(page, 'markdown');
  expect(name).toBe('Quarterly planning.md');
  expect(text).toContain(
    '- [ ] \\<img src=x onerror=alert(1)\\>: Send the revised budget on Friday (2:30:00)',
  );
});
