import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaywireError } from '@saywire/protocol';
import { eventually, runSaywire } from '@saywire/testkit';
import { expect, test } from 'vitest';
import { describeTray } from '../../../src/electron/tray-menu.js';
import { watchTakes } from '../../../src/shell/take-view.js';
import { BUZZ, quiet, startListening } from './harness.js';

const ACCUMULATE = 'handsFree.mode = "accumulate"';
const historyOf = (core) => core.client.history().then(({ entries }) => entries.map(({ text }) => text));

test('sends nothing while the room is silent, then inserts each line and obeys the commands', async () => {
  const core = await startListening();
  const { desktop, capture, stt, speak } = core;
  capture.hear(quiet(60));
  expect(await speak('First line.')).toBe('Inserted');
  expect(stt.starts).toHaveLength(1);
  expect(stt.heardBytes).toBeLessThan(2 * 32_000);
  await speak('你好。');
  expect([await speak('Scratch that.'), await speak('Press enter.')]).toEqual(['Scratched', 'Pressed Enter']);
  expect([desktop.texts(), desktop.erased, desktop.enters]).toEqual([
    ['First line. ', '你好。'],
    ['你好。'],
    [desktop.focus],
  ]);
  await speak('Stop listening.');
  expect([capture.listener, capture.cues, capture.ducked]).toEqual([undefined, ['start', 'stop'], false]);
  await eventually(async () => expect(await historyOf(core)).toEqual(['你好。', 'First line.']));
  expect(JSON.stringify(await core.client.logs())).not.toContain('First');
});

test('is off at first, is turned on by its key or its setting, and shows that it is on', async () => {
  const { client, trigger, close, env } = await startListening();
  trigger.emit({ type: 'hands-free' });
  expect(describeTray(await client.status()).items).toContainEqual({
    label: 'Listen hands-free',
    action: 'listen',
  });
  expect((await runSaywire(['hands-free', '--mode', 'accumulate'], { env })).stderr).toBe(
    'Hands-free is collecting.\n',
  );
  expect(describeTray(await client.status())).toMatchObject({
    glyph: 'microphone',
    tooltip: 'Saywire: Hands-free is collecting',
  });

  let view;
  const overlay = watchTakes((next) => (view = next));
  overlay.accept((await (await client.events()).next()).value);
  overlay.accept({ type: 'started', take: 1 });
  overlay.accept({ type: 'cancelled', take: 1, reason: 'shortcut' });
  expect(view).toMatchObject({ phase: 'hands-free', label: 'Hands-free is collecting' });
  await close();

  for (const atStart of [false, true]) {
    const core = await startListening({ env, settings: `handsFree.atStart = ${atStart}`, listens: false });
    expect((await core.client.status()).handsFree.listening).toBe(atStart);
    await core.close();
  }
});

test('a name outlasts a restart and a new id, and is never guessed between two windows', async () => {
  const first = await startListening();
  expect(await first.speak('Call this window the Editor.')).toBe('This window is now "editor"');
  await first.close();

  const { desktop, speak, client } = await startListening({ env: first.env, settings: ACCUMULATE });
  const [mail, one, two] = [{ id: '5', app: 'mail' }, ...['6', '7'].map((id) => ({ id, app: 'editor' }))];
  Object.assign(desktop, { windows: [mail, one, two], focus: { window: mail } });
  await speak('Some words.');
  expect(await speak('Send this to the editor.')).toMatch(
    /^2 windows could be "editor".*waits for "send it"/,
  );
  expect(await speak('Send this to the auditor.')).toMatch(
    /^Nothing is named "auditor". The names are: editor/,
  );
  expect(await client.targets()).toMatchObject([{ name: 'editor', state: 'ambiguous' }]);

  desktop.windows = [mail, two];
  expect(await speak('And more. Send this to the editor.')).toBe('Sent to "editor"');
  expect(desktop.inserted).toMatchObject([{ text: 'Some words. And more. ', target: { window: two } }]);
  expect(desktop.focus.window).toEqual(mail);
  await speak('Switch to the editor.');
  expect(desktop.focus.window).toEqual(two);
  await speak('Forget the name editor.');
  expect(await client.targets()).toEqual([]);
});

test('a names file is read in any encoding, and one that is damaged or newer is left alone', async () => {
  const { client, env, speak } = await startListening();
  const file = join(env.SAYWIRE_HOME, 'desktop', 'targets.json');
  await expect(client.nameTarget({ name: '?!' })).rejects.toThrow('words that you can say');
  await client.nameTarget({ name: 'Café/2' });
  writeFileSync(file, `\ufeff${readFileSync(file, 'utf8').replaceAll('\n', '\r\n')}`, 'utf16le');
  await client.forgetTarget('cafe/two');
  for (const [text, message] of [
    ['{"version": 2}', 'from a newer Saywire'],
    ['{"version": 1, "targets": [{}]}', 'mistake at targets[0].name'],
    ['{"vers', 'not valid JSON'],
  ]) {
    writeFileSync(file, text);
    await expect(client.nameTarget({ name: 'editor' })).rejects.toThrow(message);
    expect(readFileSync(file, 'utf8')).toBe(text);
  }
  expect(await speak('Switch to plan B.')).toBe('Inserted');
});

test('a line that the server refuses is kept, and can be retried', async () => {
  const { stt, speak, client, ended } = await startListening();
  stt.refusal = new SaywireError('unknown_model', 'There is no such model.');
  expect(await speak('Not lost.')).toContain('no such model');
  stt.refusal = undefined;
  const [kept] = await client.keptTakes();
  expect(await ended((await client.retryKept(kept.id)).take)).toMatchObject({ text: 'Not lost.' });
});

test('unsent text is copied when the screen locks, and kept at the close if it cannot be copied', async () => {
  const core = await startListening({ settings: ACCUMULATE });
  const { desktop, client, speak } = core;
  await speak('Unsent.');
  core.trigger.emit({ type: 'reset', reason: 'lock' });
  await eventually(() => expect(desktop.clipboard).toBe('Unsent.'));
  await client.listen({ on: true });
  await speak('Also unsent.');
  desktop.copy = () => Promise.reject(new SaywireError('insertion_failed', 'There is no desktop.'));
  await core.close();
  const again = await startListening({ env: core.env });
  expect([await again.client.keptTakes(), desktop.inserted]).toMatchObject([[{ text: 'Also unsent.' }], []]);
});

test('does not hear what is said into a take', async () => {
  const { capture, client, stt, speak, ended, desktop } = await startListening();
  const ear = capture.listener;
  stt.words = 'Into the take.';
  const { take } = await client.start();
  for (const pcm of [quiet(1), BUZZ, quiet(1)])
    for (const each of [ear, capture.listener]) capture.hear(pcm, each);
  await client.stop();
  await ended(take);
  capture.listener = ear;
  await speak('After it.');
  expect(desktop.texts()).toEqual(['Into the take.', 'After it. ']);
});

test('a mode that works on the selection does not keep commands from being heard', async () => {
  const { speak } = await startListening({ settings: 'dictation.mode = "rewrite"' });
  expect(await speak('Press enter.')).toBe('Pressed Enter');
});

test('a feature can add a command, learn of speech, take a line, and mute the microphone', async () => {
  const { handsFree, speak, hear, desktop } = await startListening();
  let voices = 0;
  handsFree.onSpeech(() => voices++);
  const remove = handsFree.addCommand({
    phrases: ['hey saywire {words}'],
    run: async (words) => `Asked: ${words}`,
  });
  expect(await speak('Hey Saywire, who is Ada?')).toBe('Asked: who is Ada?');
  remove();

  const unmute = handsFree.mute();
  hear('Our own voice.');
  unmute();
  await new Promise((resolve) => {
    handsFree.intercept(({ raw }) => raw === 'An echo.' && (resolve(), true));
    hear('An echo.');
  });
  await speak('Hey Saywire, hello.');
  expect([voices, desktop.texts()]).toEqual([3, ['Hey Saywire, hello. ']]);
});

test('with --stdout, lines are left to the events and no key is pressed', async () => {
  const { speak, events, desktop } = await startListening({ stdout: true });
  await speak('Printed.');
  expect(events.find(({ outcome }) => outcome).outcome).toMatchObject({
    text: 'Printed.',
    delivery: 'stdout',
  });
  await speak('Press enter.');
  expect([desktop.inserted, desktop.enters]).toEqual([[], []]);
});
