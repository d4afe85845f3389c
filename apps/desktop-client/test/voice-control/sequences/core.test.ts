import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '@saywire/testkit';
import { expect, test, vi } from 'vitest';
import { describeTray } from '../../../src/electron/tray-menu.js';
import { watchTakes } from '../../../src/shell/take-view.js';
import { KEY_NAMES } from '../../../src/trigger/keys.js';
import { systemInput } from '../../../src/voice-control/sequences/input-devices.js';
import { Sequences } from '../../../src/voice-control/sequences/sequences.js';
import { startListening } from '../hands-free/harness.js';
import { focus, key, LONG_WAIT, type, writeSequence } from './harness.js';

const NOTES = { id: '1', app: 'gedit', title: 'notes', pid: 10 };
const SHELL = { id: '2', app: 'xterm', title: 'shell', pid: 20 };
/** The core does not hand it out. */
const announced = vi.spyOn(Sequences.prototype, 'announceAgain');

async function start(settings = 'sequences.enabled = true') {
  const core = await startListening({ settings });
  Object.assign(core.desktop, { windows: [NOTES, SHELL], focus: { window: SHELL } });
  const home = core.env.SAYWIRE_HOME;
  function tap(...keys) {
    for (const key of keys) {
      const [code] = [...KEY_NAMES].find(([, name]) => name === key);
      for (const down of [true, false]) core.input.listener?.onInput({ type: 'key', key, code, down });
    }
  }
  return {
    ...core,
    home,
    tap,
    sequences: announced.mock.contexts.at(-1),
    write: (...sequence) => writeSequence(home, ...sequence),
    reaches: (phase) =>
      eventually(async () => expect((await core.client.status()).sequence?.phase).toBe(phase)),
    sent: () =>
      core.desktop.keys.map(({ text, chord, target }) => `${target.window.title}: ${text ?? chord.key}`),
  };
}

test('is off until turned on, and its phrases are dictated meanwhile', async () => {
  const { client, write, speak, sent } = await start('');
  write('greet', type('hi'));
  await expect(client.playSequence('greet')).rejects.toThrow('sequences.enabled');
  await expect(client.recordSequence({ name: 'new' })).rejects.toThrow('sequences.enabled');
  expect(await speak('Play greet.')).toBe('Inserted');
  expect(sent()).toEqual([]);
});

test('says why Wayland cannot, and still describes a sequence there', async () => {
  const { client, write, input } = await start();
  input.obstacle = systemInput({ WAYLAND_DISPLAY: 'wayland-0' }).obstacle;
  write('greet', type('hi'));
  await expect(client.playSequence('greet')).rejects.toThrow('on Wayland');
  await expect(client.recordSequence({ name: 'new' })).rejects.toThrow('on Wayland');
  expect((await client.dryRunSequence('greet')).steps).toEqual([{ action: 'type', text: 'Type "hi"' }]);
});

test('nothing runs from a file with a bad last step, or after a focus step that fails', async () => {
  const { client, write, sent, desktop } = await start();
  write('bad', type('hi'), key('Ctrl+Foo'));
  write('closed', focus('mail', { timeoutMs: 0 }), type('hi'));
  write('vague', focus('*', { timeoutMs: 0 }), type('hi'));
  write('stubborn', focus('notes'), type('hi'));
  await expect(client.playSequence('bad')).rejects.toThrow('Step 2 (key)');
  await expect(client.playSequence('closed')).rejects.toThrow('step 1 (focus): No such window');
  await expect(client.playSequence('vague')).rejects.toThrow('step 1 (focus): 2 windows fit');
  desktop.activateWindow = () => Promise.reject(new Error('refused'));
  await expect(client.playSequence('stubborn')).rejects.toThrow('did not take the focus');
  expect(sent()).toEqual([]);
  expect((await client.sequences())[0]).toMatchObject({
    name: 'bad',
    problem: expect.stringContaining('Step 2'),
  });
});

test('keys follow into a new dialog of the same program, and into no other window', async () => {
  const { client, write, sent, desktop } = await start();
  const { press } = desktop;
  let next;
  desktop.press = (...given) => press(...given).then(() => (desktop.focus = { window: next }));
  write('save', focus('notes'), key('Ctrl+S'), type('name'));
  const sibling = { ...NOTES, id: '3', title: 'diary' };
  desktop.windows.push(sibling);
  for (next of [SHELL, sibling])
    await expect(client.playSequence('save')).rejects.toThrow('step 3 (type): Another window has the focus');
  next = { ...NOTES, id: '4', title: 'Save as' };
  await client.playSequence('save');
  expect(sent()).toEqual(['notes: s', 'notes: s', 'notes: s', 'Save as: name']);
});

test('tells whether a terminal may be reached, and holds to what was checked', async () => {
  const { sequences, write, sent, desktop } = await start();
  const reaches = async (...steps) => (
    write('it', ...steps),
    (await sequences.dryRun('it')).mayReachTerminal
  );
  for (const first of [focus('shell'), focus('closed'), LONG_WAIT])
    expect(await reaches(first, key('a'))).toBe(true);
  expect(await reaches(focus('notes'), { action: 'click' })).toBe(true);
  expect(await reaches(focus('shell'), focus('notes'), type('hi'))).toBe(false);

  const { revision } = await sequences.dryRun('it');
  desktop.windows = [{ ...NOTES, app: 'xterm' }, SHELL];
  await expect(sequences.play('it', { avoidTerminals: true, revision })).rejects.toThrow(
    'may reach a terminal',
  );
  write('it', type('other'));
  await expect(sequences.play('it', { revision })).rejects.toThrow('has changed');
  await expect(sequences.play('it', { signal: AbortSignal.abort() })).rejects.toMatchObject({
    code: 'cancelled',
  });
  expect(sent()).toEqual([]);
});

test('a recording is on show, is saved only after review, and its keys go nowhere else', async () => {
  const { client, speak, tap, reaches, events, desktop, home, close } = await start();
  await speak('Record sequence Log in.');
  expect(desktop.notices.at(-1).title).toBe('Recording every key and click for "log in"');
  expect(describeTray(await client.status()).tooltip).toContain('Recording every key');
  tap(...'zqxj', 'enter');
  await speak('Good morning.');
  let view;
  const overlay = watchTakes((next) => (view = next));
  events.forEach(overlay.accept);
  expect(view.label).toContain('Recording every key');
  overlay.reset();

  await speak('Stop recording.');
  await reaches('reviewing');
  expect(await speak('Save the recording.')).toContain('Check the recorded keys before');
  const file = join(home, 'sequences', 'log in.json');
  expect(existsSync(file)).toBe(false);
  expect((await client.reviewRecording()).steps.filter((step) => !step.startsWith('Wait'))).toEqual([
    'Focus the window of "xterm" titled "shell"',
    'Type "zqxj"',
    'Press Enter',
    'Type "Good morning. "',
  ]);
  await client.saveRecording();
  expect(statSync(file).mode & 0o777).toBe(0o600);
  await expect(client.recordSequence({ name: 'Login' })).rejects.toThrow('"log in" exists');
  await speak('Describe sequence log in.');
  const { file: log } = await client.logs();
  await close();
  expect(JSON.stringify([events, desktop.notices]) + readFileSync(log, 'utf8')).not.toContain('zqxj');
});

test('locking the screen, or turning sequences off, ends a recording', async () => {
  const { client, trigger, tap, reaches, input } = await start();
  await client.recordSequence({ name: 'one' });
  tap('a');
  trigger.emit({ type: 'reset', reason: 'lock' });
  tap('b');
  await reaches('reviewing');
  expect((await client.reviewRecording()).steps.at(-1)).toBe('Type "a"');
  await expect(client.recordSequence({ name: 'two' })).rejects.toThrow('Save or discard it first');
  await client.discardRecording();
  await client.recordSequence({ name: 'two' });
  tap('a');
  await client.changeSettings([{ path: ['sequences', 'enabled'], value: false }]);
  await reaches(undefined);
  expect([input.listener, await client.sequences()]).toEqual([undefined, []]);
});

test('is played, answered, stopped, listed and deleted by voice', async () => {
  const { client, write, hear, speak, reaches, input, desktop, sent, home, event } = await start();
  write('Step 2', { action: 'ask', point: 'ok' }, { action: 'click', point: 'ok' }, LONG_WAIT, type('late'));
  hear('Play step two.');
  await reaches('asking');
  input.at = { x: 7, y: 8 };
  hear('Here.');
  await eventually(() => expect(input.clicks).toEqual([{ x: 7, y: 8, button: 'left', count: 1 }]));
  hear('Stop!');
  await event(({ outcome }) => outcome?.message?.startsWith('"Step 2" was stopped'));
  expect([sent(), desktop.texts()]).toEqual([[], []]);

  writeFileSync(join(home, 'sequences', '._Step 2.json'), 'a hidden copy');
  await speak('List my sequences.');
  await eventually(() => expect(desktop.notices.at(-1)).toEqual({ title: '1 sequence', body: 'Step 2' }));
  expect(await speak('Play the sequence nonsense.')).toContain('No sequence is named "nonsense"');
  expect(await speak('Play the piano.')).toBe('Inserted');
  expect(await speak('Delete sequence step 2.')).toBe('Deleted "Step 2"');
  await expect(client.recordSequence({ name: '../up' })).rejects.toThrow('words that you can say');
});
