import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaywireClient } from '@saywire/client';
import {
  eventually,
  needsProgram,
  runSaywire,
  skipOutsideCi,
  spawnSaywire,
  steadyVoiceSettings,
} from '@saywire/testkit';
import { expect, test } from 'vitest';
import { connectControl } from '../../../src/control/connect.js';
import { nutKeyName } from '../../../src/insertion/scripted/nut-keys.js';
import { XSession } from '../../../src/platform/x11.js';
import { KEY_NAMES } from '../../../src/trigger/keys.js';
import { readKeys } from '../../../src/voice-control/sequences/steps.js';
import { startDictate, theDesk } from '../../desk.js';
import { focus, key, LONG_WAIT, type, writeSequence } from './harness.js';

/** By keycode: given the name, xdotool presses the left one too. */
const RIGHT_SHIFT = '62';
const ALT_GR_Q = '108+24';

async function start(context) {
  needsProgram(context, 'espeak-ng');
  // The smallest model mishears short commands.
  const desk = await theDesk(context, {
    args: ['--model', 'whisper-base'],
    env: await steadyVoiceSettings(),
  });
  const { x, home } = desk;
  const env = { ...desk.env, SAYWIRE_SEQUENCES_ENABLED: 'true', SAYWIRE_DICTATION_LIVE_TEXT: 'false' };
  const dictate = await startDictate(context, { x, env }, '--language', 'en');
  const control = connectControl(env);
  /** At `left`, and reporting clicks as input. */
  async function openTerminal(title, left) {
    const terminal = await x.openTerminal(title);
    context.onTestFinished(() => terminal.child.kill());
    await x.run('xdotool', 'windowmove', '--sync', terminal.windowId, String(left), '0');
    const [, tty] = /(pts\/\d+)/.exec(await x.run('ps', '-o', 'tty=', '--ppid', String(terminal.child.pid)));
    writeFileSync(`/dev/${tty}`, '\x1b[?1000h\x1b[?1006h');
    return terminal;
  }
  return {
    ...desk,
    env,
    dictate,
    control,
    openTerminal,
    write: (...sequence) => writeSequence(home, ...sequence),
    xdotool: (...args) => x.run('xdotool', ...args),
    reaches: (phase) => eventually(async () => expect((await control.status()).sequence?.phase).toBe(phase)),
  };
}

/** How many keys are down, and the mask of buttons and modifiers. */
async function held({ display }) {
  const x = await XSession.open(display, () => {});
  const [keys, { keyMask }] = await Promise.all([x.ask('QueryKeymap'), x.ask('QueryPointer', [x.root])]);
  await x.close();
  return [[...keys].filter(Boolean).length, keyMask];
}

test('speech into the microphone runs the sequence that was named, in its window', async (context) => {
  const { server, microphone, control, dictate, openTerminal, write } = await start(context);
  const [notes, chat] = [await openTerminal('notes', 0), await openTerminal('chat', 510)];
  write('weekly report', focus('notes'), type('Grüße 你好\tok\n'), key('Esc'), key('Ctrl+A'), key('F5'));
  write('monthly report', focus('chat'), type('wrong'));
  await control.listen({ on: true });
  const voice = new SaywireClient({ url: server.url });
  for await (const { pcm } of voice.speak('Play the weekly report.', { sampleRateHz: 16_000, speed: 0.85 }))
    await microphone.say(pcm);
  expect((await dictate.until(({ outcome }) => outcome)).outcome).toBe('Played "weekly report"');
  await eventually(() => expect(notes.text()).toBe('Grüße 你好\tok\r\x1b\x01\x1b[15~'));
  expect(chat.text()).toBe('');
});

test('real keys and clicks are recorded in the layout in use, reviewed, saved and played again', async (context) => {
  needsProgram(context, 'setxkbmap');
  const { x, env, home, control, dictate, openTerminal, xdotool } = await start(context);
  const [left, right] = [await openTerminal('left', 0), await openTerminal('right', 510)];
  await x.run('setxkbmap', 'de');
  context.onTestFinished(() => x.run('setxkbmap', 'us'));
  const recording = await spawnSaywire(['sequences', 'record', 'Two', 'windows'], { env });
  await eventually(() => expect(recording.output.stderr).toContain('● Recording every key and click'));
  await xdotool(
    'mousemove',
    '600',
    '100',
    'click',
    '3',
    'mousemove',
    '100',
    '100',
    'click',
    '1',
    'click',
    '4',
  );
  await eventually(async () => expect((await xdotool('getactivewindow')).trim()).toBe(left.windowId));
  await xdotool('type', 'Zy ö');
  await xdotool('key', ALT_GR_Q);
  await xdotool('key', 'dead_acute', 'e', 'Left', 'ctrl+z', 'Return');
  await eventually(() => expect(left.text()).toMatch(/\r$/));
  const [inLeft, inRight] = [left.text(), right.text()];
  await xdotool('key', 'Escape');
  await eventually(() => expect(recording.output.stderr).toContain('"saywire sequences save"'));
  expect(recording.output.stdout).toMatch(
    /"right".*right button at 600, 100.*"left".*Click at 100, 100.*Type "Zy ö@é".*Left.*Ctrl\+Z.*Enter.*Scrolling/s,
  );
  expect(JSON.stringify(await control.sequences())).not.toContain('two windows');
  expect(await runSaywire(['sequences', 'save'], { env })).toMatchObject({ code: 0 });

  await xdotool('mousemove', '900', '700');
  expect(await runSaywire(['sequences', 'play', 'two windows'], { env })).toMatchObject({ code: 0 });
  const withoutScrolling = inLeft.replace(/.\[<64;[\d;]+M/, '');
  await eventually(() => expect(left.text()).toBe(`${inLeft}\x1b${withoutScrolling}`));
  expect([inRight, right.text()]).toEqual([expect.stringContaining('[<2;'), inRight.repeat(2)]);
  const log = readFileSync((await control.logs()).file, 'utf8');
  expect(log + dictate.output.stderr).not.toContain('Zy');
  expect(readFileSync(join(home, 'sequences', 'two windows.json'), 'utf8')).toContain('"version": 1');
});

test('Esc stops it in any step with nothing held, and a point is given by pointing', async (context) => {
  const { x, control, openTerminal, write, xdotool, reaches } = await start(context);
  const notes = await openTerminal('notes', 0);
  const many = (step) => Array(900).fill(step);
  for (const steps of [
    many(type('Aa'.repeat(400))),
    many(key('Ctrl+B')),
    many({ action: 'click', x: 50, y: 50, count: 2 }),
    [LONG_WAIT],
    [focus('closed', { timeoutMs: 600_000 })],
    [{ action: 'ask', point: 'spot' }],
  ]) {
    const from = notes.text().length;
    write('long', focus('notes'), type('go'), ...steps, type('late'));
    const stopped = control.playSequence('long').catch((error) => error);
    await eventually(() => expect(notes.text().length).toBeGreaterThan(from + (steps.length > 1 ? 2 : 1)));
    await xdotool('key', 'Escape');
    expect(await stopped).toMatchObject({ code: 'cancelled' });
    expect(await held(x)).toEqual([0, 0]);
  }
  expect(notes.text()).not.toContain('late');

  write(
    'long',
    { action: 'ask', point: 'spot' },
    { action: 'move', x: 1, y: 1 },
    { action: 'move', point: 'spot' },
  );
  const played = control.playSequence('long');
  await reaches('asking');
  await xdotool('mousemove', '321', '123', 'key', RIGHT_SHIFT);
  await played;
  expect(await xdotool('getmouselocation')).toContain('x:321 y:123');
  write('long', { action: 'click', x: 5000, y: 10 });
  await expect(control.playSequence('long')).rejects.toThrow('off the screen');
});

test('nut-js knows every key that a step may press on macOS and Windows', async (context) => {
  const { Key } = await import('@nut-tree-fork/nut-js').catch(() =>
    skipOutsideCi(context, 'the X11 libraries'),
  );
  const keys = [...KEY_NAMES.values()].flatMap((name) => readKeys(name)?.key ?? []);
  expect(keys.filter((name) => Key[nutKeyName(name)] === undefined)).toEqual([]);
});
