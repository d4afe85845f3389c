// Real keys, windows, clipboard, accessibility and gateway. Only the microphone and the recogniser are scripted.
import { text as readAll } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually, needsProgram, runSaywire, tempFolder } from '@saywire/testkit';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { linuxServices } from '../../src/insertion/linux/services.js';
import { openDesktop } from '../../src/insertion/open-desktop.js';
import { countPresses } from '../../src/platform/keyboard.js';
import { createTrigger } from '../../src/trigger/create-trigger.js';
import { hotkeySettingsSchema } from '../../src/trigger/settings.js';
import { clickIntoPage } from '../browser-field.js';
import { startTestCore } from '../core-harness.js';
import { BUZZ, startScriptedServer } from '../voice-control/hands-free/harness.js';
import { accessibleSession } from './accessible-session.js';
import { becomes, settingsOf } from './harness.js';

/** By keycode: given a modifier's name, xdotool presses the left one too. */
const KEY_CODES = { 'Right Ctrl': '105', 'Right Alt': '108', Pause: '127' };
/** Longer than a tap. */
const HOLD_MS = 300;
const server = await startScriptedServer();

async function startDictating(context, { key = 'Right Ctrl', insertion = {} } = {}) {
  const x = await accessibleSession(context);
  const desktop = openDesktop(settingsOf(insertion), { env: x.env });
  const trigger = createTrigger(hotkeySettingsSchema.parse({ key }), { env: x.env });
  const core = await startTestCore({ server, realParts: { desktop, trigger } });
  onTestFinished(() => core.close());

  async function say(words) {
    server.stt.words = words;
    await x.run('xdotool', 'keydown', KEY_CODES[key]);
    await eventually(() => core.capture.hear(BUZZ));
    const { take } = await core.client.status();
    await sleep(HOLD_MS);
    await x.run('xdotool', 'keyup', KEY_CODES[key]);
    return core.ended(take);
  }
  async function pressRawKey() {
    const from = core.events.length;
    await x.run('xdotool', 'key', `${KEY_CODES['Right Ctrl']}+${KEY_CODES['Right Alt']}`);
    return core.event((event) => core.events.indexOf(event) >= from && event.type === 'completed');
  }
  /** Presses the keys, none of which is a modifier alone, and waits until the hook has heard them. */
  async function press(...keys) {
    await desktop.activeWindow();
    const before = await countPresses();
    await x.run('xdotool', 'key', ...keys);
    await eventually(async () => expect(await countPresses()).toBeGreaterThanOrEqual(before + keys.length));
  }
  /** Waits until the app shows this before its cursor. */
  async function shows(before) {
    const services = linuxServices(x.env);
    const window = await desktop.activeWindow();
    await eventually(async () => expect((await services.accessibility.read(window)).before).toMatch(before));
    await services.close();
  }
  return { ...core, x, say, press, pressRawKey, shows };
}

async function openChromium(context, x, html, env = {}) {
  const executablePath = needsProgram(context, 'chromium');
  const options = { executablePath, headless: false, args: ['--disable-gpu'] };
  const browser = await chromium.launch({ ...options, env: { ...x.env, HOME: tempFolder(), ...env } });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: null });
  await page.setContent(`<title>page</title>${html}`);
  await clickIntoPage(x, page, await x.focus('^page'));
  await page.focus('#field');
  return page;
}

const left = (times) => Array(times).fill('Left');
const TWO_TAKES = 'Can we move the meeting? Sounds good.';
const SENTENCE = 'Send it to Mark before Friday.';
const COMPLETED = 'Send it to Mark and the finance team before Friday.';

test('in GTK: two takes in a row, one in mid-sentence, and the raw text in its place', async (context) => {
  const { x, say, press, shows, env } = await startDictating(context);
  const entry = x.spawn('zenity', ['--entry', '--title', 'entry'], { stdio: ['ignore', 'pipe', 'ignore'] });
  const printed = readAll(entry.stdout);
  await x.focus('entry');
  await shows(/^$/);
  const { length: streams } = server.stt.starts;
  await say('Can we move the meeting?');
  await say('Sounds good.');
  await say(SENTENCE);
  await press(...left(15));
  await shows(/Mark$/);
  await say('And the finance team.');
  await press('End');
  await shows(/Friday\.$/);
  await say('Um, thanks.');
  expect(server.stt.starts).toHaveLength(streams + 5);
  // A desktop's own shortcut reaches the hook as a key like any other.
  await press('Pause');
  expect(await runSaywire(['use-raw'], { env })).toMatchObject({ code: 0, stdout: 'Um, thanks.\n' });
  await shows(/Um, thanks\.$/);
  await press('Return');
  expect(await printed).toBe(`${TWO_TAKES} ${COMPLETED} Um, thanks.\n`);
});

test('a password gets no space, and nothing is read from its field', async (context) => {
  const { x, say, press } = await startDictating(context);
  const args = ['--entry', '--hide-text', '--title', 'secret'];
  const printed = readAll(x.spawn('zenity', args, { stdio: ['ignore', 'pipe', 'ignore'] }).stdout);
  await x.focus('secret');
  const services = linuxServices(x.env);
  await becomes(() => services.accessibility.read(undefined), { secret: true });
  await services.close();
  const texts = [(await say('Correct horse.')).text, (await say('Battery staple.')).text];
  await press('Return');
  expect(await printed).toBe(`${texts.join('')}\n`);
});

test('in Chromium with its accessibility on: plain and rich text', async (context) => {
  const { x, say, press, shows } = await startDictating(context);
  const rich = '<p>Hello.</p><p>Send <b>it</b> to <a href="#mark">Mark</a> before Friday.</p>';
  const html = `<textarea id="field"></textarea><div id="rich" contenteditable>${rich}</div>`;
  const page = await openChromium(context, x, html, { ACCESSIBILITY_ENABLED: '1' });
  await say('Can we move the meeting?');
  await say('Sounds good.');
  await say(SENTENCE);
  await becomes(() => page.inputValue('#field'), `${TWO_TAKES} ${SENTENCE}`);
  await press(...left(15));
  await shows(/Mark$/);
  await say('And the finance team.');
  await becomes(() => page.inputValue('#field'), `${TWO_TAKES} ${COMPLETED}`);

  await page.focus('#rich');
  await press('ctrl+End', ...left(14));
  await shows(/to Mark $/);
  await say('And the finance team.');
  await becomes(async () => (await page.innerText('#rich')).replace(/\s+/g, ' '), `Hello. ${COMPLETED}`);
});

test('in Chromium that does not show its text, a take follows the last until a key comes', async (context) => {
  const { x, say, press, pressRawKey, desktop } = await startDictating(context);
  const page = await openChromium(context, x, '<textarea id="field"></textarea>');
  const holds = (text) => becomes(() => page.inputValue('#field'), text);
  await say('Can we move the meeting?');
  await say('Um, sounds good.');
  await holds(TWO_TAKES);
  expect(await pressRawKey()).toMatchObject({ delivery: 'paste' });
  await holds('Can we move the meeting? Um, sounds good.');

  await press('ctrl+a', 'BackSpace');
  await say('Um, thanks.');
  await press('Return');
  expect(await pressRawKey()).toMatchObject({ delivery: 'copied' });
  expect(await desktop.readClipboard()).toBe('Um, thanks.');
  await say('See you.');
  await holds('Thanks.\nSee you.');
});

test('in xterm, with a hotkey that is no modifier: takes follow each other, and begin a line after Enter', async (context) => {
  const { x, say, press, client, desktop } = await startDictating(context, { key: 'Pause' });
  const terminal = await x.openTerminal();
  await say('Can we move the meeting?');
  await say('Sounds good.');
  await becomes(terminal.text, TWO_TAKES);
  await press('Return');
  await client.insert('Send it to Mark');
  await say('And the finance team.');
  const line = `${TWO_TAKES}\rSend it to Mark and the finance team.`;
  await becomes(terminal.text, line);

  // What is taken back is what went in, space and all, and the next text follows what is left.
  const target = await desktop.findTarget();
  await desktop.takeBack('And the finance team.', target);
  await client.pasteLast();
  await becomes(terminal.text, `${line}${'\x7f'.repeat(22)} and the finance team.`);
});

test('in xterm with tmux, the line is read: at the prompt, in mid-sentence and after Chinese', async (context) => {
  needsProgram(context, 'tmux');
  const x = await accessibleSession(context);
  const shell = 'PS1="me$ " exec bash --norc --noprofile';
  x.env.TMUX_TMPDIR = tempFolder();
  x.spawn('xterm', [
    '-T',
    'shell',
    '-geometry',
    '120x10',
    '-e',
    'tmux',
    '-f',
    '/dev/null',
    'new',
    '-s',
    'fit',
    shell,
  ]);
  onTestFinished(() => x.run('tmux', 'kill-server'));
  const row = async () => (await x.run('tmux', 'capture-pane', '-p', '-t', 'fit')).split('\n')[0];
  await becomes(row, 'me$');
  await x.focus('^shell$');
  const { say, press } = await startDictating(context, { insertion: { pane: 'tmux:fit' } });
  let line = 'me$';
  for (const words of ['Can we move the meeting?', 'Sounds good.', SENTENCE]) {
    await say(words);
    await becomes(row, (line += ` ${words}`));
  }
  const column = async () => Number(await x.run('tmux', 'display-message', '-p', '-t', 'fit', '#{cursor_x}'));
  await press(...left(15));
  await becomes(column, line.length - 15);
  await say('And the finance team.');
  await becomes(row, `me$ ${TWO_TAKES} ${COMPLETED}`);

  await press('End', 'ctrl+u');
  await x.run('tmux', 'send-keys', '-t', 'fit', '我们明天开会。', 'Left', 'Left', 'Left');
  await becomes(column, 12);
  await say('下午。');
  await becomes(row, 'me$ 我们明天下午开会。');
});
