import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaywireError } from '@saywire/protocol';
import { eventually } from '@saywire/testkit';
import { expect, test } from 'vitest';
import { speech, startTestCore } from '../core-harness.js';

const RAW = '[dictation]\nmode = "raw"\n';
const start = (more = '', options = {}) => startTestCore({ settings: RAW + more, ...options });
const never = (signal) => new Promise((resolve) => signal.addEventListener('abort', resolve));

test('with a late microphone and a late server, the cue waits for sound and every sample arrives', async () => {
  const core = await start();
  let found;
  core.desktop.findTarget = () => new Promise((resolve) => (found = resolve));
  core.trigger.emit({ type: 'down' });
  expect(core.capture.cues).toEqual([]);
  // Before any socket can have opened.
  core.capture.hear(speech([1, 7], [2, 1600]));
  expect(core.capture.cues).toEqual(['start']);
  await eventually(() => {
    core.capture.hear(speech([0, 1600]));
    expect(core.events.at(-1)).toMatchObject({ type: 'recording', text: { final: '1x7 2x1600' } });
  });
  core.capture.tail = speech([3, 5]);
  await core.release();
  found(core.desktop.focus);
  expect(await core.ended(1)).toMatchObject({ type: 'completed', text: '1x7 2x1600 3x5', delivery: 'paste' });
  expect(core.capture).toMatchObject({ listener: undefined, ducked: false, cues: ['start', 'stop'] });
});

test('a headset that is silent while it connects does not show as recording', async () => {
  const core = await start();
  await core.client.start();
  core.capture.hear(speech([0, 32_000]));
  expect(core.capture.cues).toEqual([]);
  core.capture.hear(speech([4, 1600]));
  await core.event(({ type }) => type === 'recording');
  expect(core.events).toMatchObject([{ type: 'started' }, { type: 'recording', durationMs: 2100 }]);
});

test('text waits while the key is held for the next take, and each goes to its own window in order', async () => {
  const core = await start();
  const first = core.desktop.focus;
  await core.client.start();
  core.capture.hear(speech([1, 1600]));
  core.desktop.focus = { window: { id: '2', app: 'mail' } };
  // Both at once, so the key is down before the first text can be back.
  core.trigger.emit({ type: 'down' });
  core.trigger.emit({ type: 'up' });
  core.trigger.emit({ type: 'down' });
  core.capture.hear(speech([2, 1600]));
  await core.event(({ type, text }) => type === 'processing' && text.final === '1x1600');
  const insertedWhileHeld = [];
  core.desktop.beforeInsert = async () => core.capture.listener && insertedWhileHeld.push(true);
  expect(core.desktop.inserted).toEqual([]);
  await core.release();
  await core.ended(2);
  expect(insertedWhileHeld).toEqual([]);
  expect(core.desktop.inserted).toMatchObject([
    { text: '1x1600', target: first },
    { text: '2x1600', target: { window: { id: '2' } } },
  ]);
});

test('a release that never comes ends at the limit, and keeps the text', async () => {
  const core = await start('maxSeconds = 1');
  core.trigger.emit({ type: 'down' });
  core.capture.hear(speech([5, 1600]));
  expect(await core.ended(1)).toMatchObject({
    text: '5x1600',
    notes: [expect.stringContaining('limit of 1 s')],
  });
  expect(core.desktop.notices).toHaveLength(1);
});

test('waking rebuilds the hook, the microphone and the socket, and sends no keys to the lock screen', async () => {
  const core = await start();
  const { stt } = core.server;
  const streams = stt.starts.length;
  stt.hangs = true;
  await core.say(6);
  await eventually(() => expect(stt.starts.length).toBeGreaterThan(streams));
  // The stream from before the sleep stays dead.
  stt.outputs.clear();
  stt.hangs = false;
  await core.client.wake();
  expect(await core.ended(1)).toMatchObject({ text: '6x1600', delivery: 'copied' });
  expect([core.trigger.restarts, core.capture.restarts, core.desktop.clipboard]).toEqual([1, 1, '6x1600']);
  expect(await core.dictate(7)).toMatchObject({ text: '7x1600', delivery: 'paste' });
});

test('a device that is lost keeps the audio so far, and one that gives only zeros is reported', async () => {
  const core = await start();
  await core.client.start();
  core.capture.hear(speech([8, 1600]));
  core.capture.listener.onLost(new SaywireError('microphone_unavailable', 'It was unplugged.'));
  expect(await core.ended(1)).toMatchObject({ text: '8x1600', notes: ['It was unplugged.'] });

  await core.client.start();
  core.capture.hear(speech([0, 16_000]));
  core.capture.listener.onMuted();
  await core.event(({ reason }) => reason === 'muted');
  await core.client.stop();
  expect(await core.ended(2)).toMatchObject({ type: 'error', recovery: 'check-microphone' });
  expect(await core.client.keptTakes()).toEqual([]);
});

test('a take of five minutes, with a pause, keeps every marker', async () => {
  const core = await start();
  await core.client.start();
  const markers = Array.from({ length: 100 }, (_, index) => index + 1);
  for (const marker of markers) {
    const pcm = new Int16Array(48_000);
    core.capture.hear(pcm.fill(marker, 0, 10));
    if (marker !== 50) continue;
    expect((await core.client.pause()).state).toBe('paused');
    expect(core.capture).toMatchObject({ listener: undefined, ducked: false });
    await core.client.resume();
  }
  await core.client.stop();
  expect((await core.ended(1)).text).toBe(markers.map((marker) => `${marker}x10`).join(' '));
});

test('Esc stops an insertion that has not begun, and nothing is remembered', async () => {
  const core = await start();
  const waiting = new Promise(
    (resolve) => (core.desktop.beforeInsert = (signal) => (resolve(), never(signal))),
  );
  await core.say(1);
  await waiting;
  core.trigger.emit({ type: 'escape' });
  expect(await core.ended(1)).toMatchObject({ type: 'cancelled', reason: 'user' });
  expect([core.desktop.inserted, (await core.client.history()).total]).toEqual([[], 0]);
});

test('text goes to a pane, or only to listeners', async () => {
  const core = await start('', { stdout: true });
  expect(await core.dictate(1)).toMatchObject({ text: '1x1600', delivery: 'stdout' });
  await core.dictate(2, { pane: 'tmux:%3' });
  expect(core.desktop.inserted).toEqual([{ text: '2x1600', target: { pane: 'tmux:%3' } }]);
});

test('the last text is pasted again where the focus is now, even after a restart', async () => {
  const first = await start();
  await expect(first.client.pasteLast()).rejects.toMatchObject({ code: 'not_found' });
  await first.dictate(9);
  await first.close();
  const core = await startTestCore({ env: first.env });
  core.trigger.emit({ type: 'paste-last' });
  await core.ended(1);
  expect([core.desktop.texts(), (await core.client.history()).total]).toEqual([['9x1600'], 1]);
});

test('a delivered take leaves no audio on disk, and no words in the log', async () => {
  const core = await start('[history]\nenabled = false');
  await core.dictate(4242);
  core.desktop.beforeInsert = () => Promise.reject(new Error('Command failed: xdotool type 4242x1600'));
  await core.client.pasteLast();
  await core.ended(2);
  const { entries } = await core.client.logs();
  expect(entries).toMatchObject([{}, { take: 1, chars: 9 }, { take: 2, level: 'error' }]);
  await core.close();
  const home = core.env.SAYWIRE_HOME;
  const files = readdirSync(home, { recursive: true }).filter((name) => /\.\w+$/.test(name));
  expect(files.map((name) => name.split('.').at(-1)).sort()).toEqual(['log', 'toml', 'toml']);
  for (const name of files) expect(readFileSync(join(home, name), 'utf8')).not.toContain('4242x');
});
