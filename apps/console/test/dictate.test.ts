import { samplePcm, startRelay } from '@saywire/testkit';
import { newPage } from '@saywire/ui/test';
import { beforeAll, expect, test } from 'vitest';
import { startMockLlm } from '../../gateway/test/polish/mock-llm.js';
import { button, inspect, inspectBoth, PHONE, recorded, see, startConsole } from './harness.js';

const WHOLE_SAMPLE = /and welcome.*short test.*words appear on the screen\W*$/i;
const POLISHED = 'Hello, and welcome! This is a short test: when you speak, your words appear on screen.';

let server;
beforeAll(async () => {
  const llm = await startMockLlm(() => POLISHED);
  const env = {
    SAYWIRE_POLISH_ENDPOINTS: `{ local = { service = "ollama", model = "mock", url = "${llm.url}/v1" } }`,
    SAYWIRE_POLISH_DEADLINE_MS: '60000',
  };
  server = await startConsole({ env });
});

const transcript = (page) => page.getByRole('log').innerText();
const ready = (page) => page.getByRole('status', { name: 'Server' }).getByText('Ready').waitFor();

async function visit(page, url = server.url) {
  await server.signIn(page, await server.addUser());
  const response = await page.goto(url);
  await ready(page);
  return response;
}

/**
 * Chromium's fake microphone runs on a clock of its own, so on a busy machine it loses sound or falls behind the
 * recording. For a test that checks the words, the sample plays on the recording's clock instead.
 */
async function speakWithoutDropouts(page) {
  const pcm = [...(await samplePcm())];
  await page.addInitScript((pcm) => {
    AudioContext.prototype.createMediaStreamSource = function () {
      // Silence follows it, or the recording would end with the sample.
      const buffer = new AudioBuffer({ length: 300 * 16_000, sampleRate: 16_000 });
      buffer.getChannelData(0).set(pcm.map((value) => value / 32_768));
      const source = new AudioBufferSourceNode(this, { buffer });
      source.start();
      return source;
    };
  }, pcm);
}

test('the sample plays aloud, is polished as chosen, and can be compared and copied', async (context) => {
  const page = await newPage(context);
  await page.addInitScript(() => {
    const { play } = HTMLMediaElement.prototype;
    HTMLMediaElement.prototype.play = function () {
      return play.call((window.player = this));
    };
  });
  const response = await visit(page);
  expect(response.headers()['content-security-policy']).toContain("default-src 'self'");
  await inspectBoth(page, 'empty');
  await page.getByLabel('Model').selectOption('whisper-tiny');
  await page.getByLabel('Mode', { exact: true }).selectOption('formal');
  const start = page.waitForEvent('websocket').then((socket) => socket.waitForEvent('framesent'));
  await button(page, 'Try the sample').click();
  expect(JSON.parse((await start).payload)).toMatchObject({ model: 'whisper-tiny', polish: 'formal' });
  await see(page, 'from release to text');
  expect(await page.evaluate(() => player.currentTime)).toBeGreaterThan(0);
  expect(await page.locator('.changes dd').allInnerTexts()).toEqual([
    expect.stringMatching(WHOLE_SAMPLE),
    POLISHED,
  ]);
  expect(await page.locator('del').allInnerTexts()).toContain('the');
  expect(await page.locator('.stages').innerText()).toMatch(/Recognition\s.*s\sClean-up\s.*s\sLLM\s.*s/);
  await inspectBoth(page, 'done');
  await button(page, 'Show changes').click();
  await page.getByRole('link', { name: 'Notes' }).click();
  await see(page, 'No notes yet');
  await page.goBack();
  expect(await transcript(page)).toBe(POLISHED);

  await button(page, 'Copy').click();
  await see(page, 'Copied');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(POLISHED);
  await button(page, 'Clear').click();
  await button(page, 'Try the sample').waitFor();
});

test('holding Space dictates through the microphone, across a lost connection', async (context) => {
  const page = await newPage(context, { colorScheme: 'dark' });
  await speakWithoutDropouts(page);
  const relay = await startRelay(server.url);
  await visit(page, relay.url);
  await page.keyboard.down('Space');
  await page.locator('[role=meter]:not([aria-valuenow="0"])').waitFor();
  await page.locator('.partial, .final').first().waitFor();
  relay.cut();
  await see(page, 'Connection lost');
  await inspect(page, 'reconnecting-dark');
  relay.cut(server.url);
  await recorded(page, 7);
  await page.keyboard.up('Space');
  await see(page, 'from release to text');
  expect(await transcript(page)).toMatch(WHOLE_SAMPLE);
  expect(await page.getByRole('alert').count()).toBe(0);
});

test('a recording that could not be delivered can be sent again, on a phone', async (context) => {
  const page = await newPage(context, { viewport: PHONE });
  await speakWithoutDropouts(page);
  const starts = [];
  let fail;
  await page.routeWebSocket('**/v1/stream', (socket) => {
    const upstream = socket.connectToServer();
    socket.onMessage((frame) => {
      if (frame.includes('"start"')) starts.push(JSON.parse(frame));
      // The first connection swallows its audio.
      if (starts.length > 1 || typeof frame === 'string') upstream.send(frame);
    });
    fail = (message) =>
      socket.send(JSON.stringify({ type: 'error', code: 'internal', message, retryable: false }));
  });
  await visit(page);
  await page.getByLabel('Language').selectOption('English');
  await page.reload();
  await button(page, 'Record').click();
  await recorded(page, 3);
  fail('The <b>server</b> failed.');
  await see(page, 'The <b>server</b> failed.');
  await inspect(page, 'undelivered-phone');
  await button(page, 'Send again').click();
  await page.locator('.final').first().waitFor();
  await button(page, 'Record').waitFor();
  expect(await transcript(page)).toMatch(/and welcome/i);
  expect(starts).toMatchObject(Array(2).fill({ language: 'en', wholeTake: true }));
});

test('the keyboard reaches Record, an open line is grey, and Esc discards it', async (context) => {
  const page = await newPage(context);
  await page.addInitScript(() => {
    const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    navigator.mediaDevices.getUserMedia = async (constraints) => (window.media = await open(constraints));
  });
  // A busy server may skip every partial, so the first text of either kind is passed on as one, and stays open.
  await page.routeWebSocket('**/v1/stream', (socket) => {
    let held = false;
    socket.connectToServer().onMessage((frame) => {
      const message = JSON.parse(frame);
      if (held) return;
      held = Boolean(message.line?.text);
      socket.send(held ? JSON.stringify({ ...message, type: 'line.updated', textChanged: true }) : frame);
    });
  });
  await visit(page);
  for (const key of [...Array(8).fill('Tab'), 'Enter']) await page.keyboard.press(key);
  await page.locator('.partial').waitFor();
  const settings = await page.evaluate(() => media.getAudioTracks()[0].getSettings());
  expect(settings).toMatchObject({
    echoCancellation: false,
    autoGainControl: false,
    noiseSuppression: false,
  });
  await inspect(page, 'recording');
  await page.keyboard.press('Escape');
  await button(page, 'Try the sample').waitFor();
  await expect.poll(() => page.evaluate(() => media.active), { timeout: 60_000 }).toBe(false);
});

test('a denied microphone says what to do', async (context) => {
  const page = await newPage(context, { permissions: [], colorScheme: 'dark', viewport: PHONE });
  await visit(page);
  await button(page, 'Record').click();
  await see(page, 'Allow it for this site');
  await inspect(page, 'denied-phone-dark');
});

test('a spent quota says what to do', async (context) => {
  await server.owner.client.request('PUT', '/v1/plans/spent', { body: { audioSecondsPerMonth: 0 } });
  const { page } = await server.open(context, { user: await server.addUser({ plan: 'spent' }) });
  await button(page, 'Record').click();
  await see(page, 'Your quota is used up');
  expect(await page.getByRole('alert').innerText()).toMatch(/admin/);
  await inspect(page, 'quota');
  await page.getByRole('link', { name: 'See usage' }).click();
  await page.waitForURL('**/#/me');
});

test('the page waits for a server that is away, failing or warming up', async (context) => {
  const page = await newPage(context);
  let answer = (route) => route.abort();
  await page.route('**/readyz', (route) => answer(route));
  await server.signIn(page, server.owner);
  await page.goto(server.url);
  await see(page, 'The server is not answering');
  const report = (json) => (answer = (route) => route.fulfill({ status: 503, json }));
  report({ state: 'failed', error: { message: 'The disk is full.' } });
  await see(page, 'The disk is full.');
  report({ state: 'downloading', model: 'whisper-base', download: { receivedBytes: 2, totalBytes: 5 } });
  await page.locator('progress[value="2"][max="5"]').waitFor();
  await inspect(page, 'downloading');
  report({ state: 'loading', model: 'whisper-base' });
  await see(page, 'The speech model is warming up');
  expect(await button(page, 'Record').isDisabled()).toBe(true);

  await page.route('**/v1/models', async (route) => {
    const json = await (await route.fetch()).json();
    const download = { receivedBytes: 30e6, totalBytes: 90e6 };
    json.data.push({ ...json.data[0], id: 'larger', default: false, state: 'downloading', download });
    await route.fulfill({ json });
  });
  answer = (route) => route.continue();
  await button(page, 'Record').click({ trial: true });
  await page.getByLabel('Model').selectOption('larger');
  await see(page, '30 of 90 MB');
  await page.unrouteAll({ behavior: 'ignoreErrors' });
});

test('an insecure origin is explained before anyone tries to record', async (context) => {
  const page = await newPage(context);
  // Answered here from the loopback server: the name is never looked up.
  await page.route('**/*', async (route) => {
    const response = await fetch(server.url + new URL(route.request().url()).pathname, {
      headers: { authorization: `Bearer ${server.owner.key}` },
    });
    const body = Buffer.from(await response.arrayBuffer());
    await route.fulfill({ body, headers: Object.fromEntries(response.headers) });
  });
  await visit(page, 'http://saywire.test');
  await see(page, 'Recording needs a secure address');
  expect(await button(page, 'Record').isDisabled()).toBe(true);
  expect(await button(page, 'Try the sample').isEnabled()).toBe(true);
  await inspect(page, 'insecure');
});
