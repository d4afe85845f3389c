import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, needsProgram, startXSession, tempFolder, X_SESSION_PROGRAMS } from '@saywire/testkit';
import { beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { checkInsertion } from '../../src/insertion/check-insertion.js';
import { SelectionOwner } from '../../src/insertion/x11/selection-owner.js';
import { XSession } from '../../src/platform/x11.js';
import { openField } from '../browser-field.js';
import { AWKWARD_TEXT, becomes, dictate, settingsOf, testDesktop } from './harness.js';
import { startSessionBus } from './session-bus.js';

let x, notices;
beforeEach(async (context) => {
  for (const name of [...X_SESSION_PROGRAMS, 'xclip', 'setxkbmap', 'dbus-daemon'])
    needsProgram(context, name);
  x ??= await startXSession();
  notices ??= (await startSessionBus(x)).notices;
  notices.length = 0;
});

/** xclip waits for ever if the owner ends while it is being asked. */
const clipboard = (target = 'UTF8_STRING', selection = 'clipboard') =>
  x.run('timeout', '10', 'xclip', '-o', '-selection', selection, '-t', target);
async function userCopies(data, target = 'UTF8_STRING', selection = 'clipboard') {
  const file = join(tempFolder(), 'data');
  writeFileSync(file, data);
  x.spawn('xclip', ['-quiet', '-selection', selection, '-t', target, file]);
  await becomes(async () => (await clipboard(target, selection)) === String(data), true);
}

describe('in a terminal', () => {
  it('pastes exactly, without a last newline, and restores both selections', async () => {
    const terminal = await x.openTerminal();
    await userCopies('copied');
    await userCopies('selected', 'UTF8_STRING', 'primary');
    expect(await dictate(testDesktop(x.env), `${AWKWARD_TEXT}\x1b\x03\n`)).toEqual({
      outcome: 'inserted',
      method: 'paste',
    });
    await becomes(terminal.text, AWKWARD_TEXT);
    await becomes(clipboard, 'copied');
    await becomes(() => clipboard('UTF8_STRING', 'primary'), 'selected');
    expect(Number(await x.run('xdotool', 'getactivewindow'))).toBe(Number(terminal.windowId));
  });

  it('gives a frozen app the new text, marked as transient, and Enter only after it', async () => {
    const terminal = await x.openTerminal();
    await userCopies('copied');
    const desktop = testDesktop(x.env, { restoreAfterMs: 60_000 });
    const target = await desktop.findTarget();
    terminal.child.kill('SIGSTOP');
    onTestFinished(() => void terminal.child.kill('SIGCONT'));
    await desktop.insert('one', target);
    const rest = [desktop.insert(' two', await desktop.findTarget()), desktop.pressEnter(target)];
    expect(await clipboard('x-kde-passwordManagerHint')).toBe('secret');
    terminal.child.kill('SIGCONT');
    await Promise.all(rest);
    await becomes(terminal.text, 'one two\r');
    await becomes(clipboard, 'copied');
  });

  it('returns to the window of key-down, once a held modifier is released', async () => {
    const first = await x.openTerminal();
    const desktop = testDesktop(x.env);
    const target = await desktop.findTarget();
    const second = await x.openTerminal();
    await x.run('xdotool', 'keydown', 'Control_R');
    const insertion = desktop.insert('here', target);
    expect((await desktop.findTarget()).window.id).toBe(second.windowId);
    await x.run('xdotool', 'keyup', 'Control_R');
    await insertion;
    await becomes(first.text, 'here');
    expect(second.text()).toBe('');
  });

  it('copies and notifies when that window has closed, and the copy outlives the program', async () => {
    const other = await x.openTerminal();
    const closing = await x.openTerminal();
    const desktop = testDesktop(x.env);
    const target = await desktop.findTarget();
    closing.child.kill();
    await once(closing.child, 'exit');
    await x.run('xdotool', 'windowactivate', '--sync', other.windowId);
    expect((await desktop.insert(AWKWARD_TEXT, target)).outcome).toBe('copied');
    await desktop.close();
    expect(notices).toEqual([{ title: 'Text copied', body: expect.stringContaining('closed') }]);
    expect([await clipboard(), other.text()]).toEqual([AWKWARD_TEXT, '']);
    expect(await clipboard('TARGETS')).not.toContain('passwordManagerHint');
  });

  it.for([
    ['a large image', 'image/png', randomBytes(900_000)],
    ['files', 'text/uri-list', Buffer.from('file:///a.txt\r\nfile:///b%20c.txt\r\n')],
  ])('restores %s', async ([, type, data]) => {
    const terminal = await x.openTerminal();
    const file = join(tempFolder(), 'data');
    writeFileSync(file, data);
    x.spawn('xclip', ['-quiet', '-selection', 'clipboard', '-t', type, file]);
    await eventually(async () => expect(await clipboard('TARGETS')).toContain(type));
    const desktop = testDesktop(x.env);
    await dictate(desktop, 'text');
    await desktop.close();
    await becomes(terminal.text, 'text');
    expect(
      execFileSync('xclip', ['-o', '-selection', 'clipboard', '-t', type], { env: x.env }).equals(data),
    ).toBe(true);
  });

  it('restores an empty clipboard', async () => {
    const owner = x.spawn('sh', ['-c', 'echo gone | xclip -quiet -loops 1 -selection clipboard']);
    const gone = once(owner, 'exit');
    await becomes(clipboard, 'gone\n');
    await gone;
    const terminal = await x.openTerminal();
    const desktop = testDesktop(x.env);
    await dictate(desktop, 'text');
    await becomes(terminal.text, 'text');
    await desktop.readClipboard();
    await expect(clipboard('TARGETS')).rejects.toThrow(/not available/);
  });

  it('types exactly where a rule says so, with Caps Lock on', async () => {
    const terminal = await x.openTerminal();
    await x.run('xdotool', 'key', 'Caps_Lock');
    onTestFinished(() => x.run('xdotool', 'key', 'Caps_Lock'));
    const text = 'Crème: "A_b" <c> 你好 🎉!';
    await dictate(testDesktop(x.env, { rules: [{ app: 'xterm', method: 'type' }] }), `${text}\n`);
    await becomes(terminal.text, text);
  });
});

describe('in a browser', () => {
  it('pastes exactly, and restores HTML beside its plain text', async (context) => {
    const { page, value } = await openField(context, x);
    await page.evaluate(
      () => (document.activeElement.blur(), getSelection().selectAllChildren(document.querySelector('p'))),
    );
    await x.run('xdotool', 'key', 'ctrl+c');
    await becomes(clipboard, 'Some bold words');
    const html = await clipboard('text/html');
    await page.focus('textarea');
    const text = `${AWKWARD_TEXT}\n\tsecond line\n`;
    await dictate(testDesktop(x.env), text);
    await becomes(value, text);
    await becomes(() => clipboard('text/html'), html);
    expect(await clipboard()).toBe('Some bold words');
  });

  it('pastes under Dvorak, AZERTY and Russian, switched while running', async (context) => {
    const { value } = await openField(context, x);
    const desktop = testDesktop(x.env);
    onTestFinished(() => x.run('setxkbmap', 'us', '-variant', ''));
    let expected = '';
    for (const [layout, variant] of [
      ['us', 'dvorak'],
      ['fr', ''],
      ['ru', ''],
      ['ru,us', ',dvorak'],
    ]) {
      await x.run('setxkbmap', layout, '-variant', variant);
      for (const rules of [[], [{ app: '*', chord: 'ctrl+v' }]]) {
        desktop.configure(settingsOf({ rules }));
        await dictate(desktop, `${layout} `);
        await becomes(value, (expected += `${layout} `));
      }
    }
    await x.run('xdotool', 'key', '55');
    await becomes(value, `${expected}м`);
  });

  it('reads and replaces a selection, and takes no context without accessibility', async (context) => {
    const { page, value } = await openField(context, x, 'keep thís keep');
    await userCopies('copied');
    await page.evaluate(() => document.activeElement.setSelectionRange(5, 9));
    const desktop = testDesktop(x.env, { nearbyText: true, screenshot: true });
    const target = await desktop.findTarget();
    expect(await desktop.readContext(target)).toEqual({
      app: expect.any(String),
      windowTitle: expect.any(String),
    });
    await becomes(() => desktop.readSelection(target), 'thís');
    await desktop.insert('that', target, { replacing: 'thís' });
    await becomes(value, 'keep that keep');
    await becomes(clipboard, 'copied');
  });
});

it('wakes an app after answering it, and takes its later questions as part of the paste', async () => {
  const [ours, app] = await Promise.all([1, 2].map(() => XSession.open(x.display, () => {})));
  onTestFinished(async () => void (await Promise.all([ours.close(), app.close()])));
  const [selection, text, targets] = await Promise.all(
    ['SECONDARY', 'STRING', 'TARGETS'].map((name) => ours.atom(name)),
  );
  const owner = new SelectionOwner(ours, selection);
  let reads = 0;
  owner.onRead = () => reads++;
  await owner.own(new Map([[text, { type: text, format: 8, data: Buffer.from('text') }]]));
  const window = app.createWindow();
  const readsAfter = async (target) => {
    const woken = new Promise((resolve) => app.onEvent(({ name }) => name === 'ClientMessage' && resolve()));
    app.send('ConvertSelection', [window, selection, target, text, 0]);
    await woken;
    return reads;
  };
  expect([await readsAfter(targets), await readsAfter(text), await readsAfter(targets)]).toEqual([0, 1, 2]);
});

it('reports what works and what is missing', async () => {
  const working = async (env) =>
    (await checkInsertion(settingsOf(), env)).checks.filter(({ ok }) => ok).map(({ name }) => name);
  expect(await working(x.env)).toEqual(['Keys', 'Clipboard', 'Notifications']);
  const headless = { ...x.env, DISPLAY: undefined };
  expect(await working(headless)).toEqual(['Notifications']);
  await expect(dictate(testDesktop(headless), 'text')).rejects.toThrow('There is no desktop');
});
