import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, tempFolder } from '@saywire/testkit';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Transcription } from '../../src/dictation/transcription.js';
import { startTestCore } from '../core-harness.js';
import { startListening } from '../voice-control/hands-free/harness.js';

/** The options of each stream that is opened from now on. */
function watchStreams() {
  const open = vi.spyOn(Transcription.prototype, 'open');
  onTestFinished(() => open.mockRestore());
  return () => open.mock.calls.map(([options]) => options);
}

test('clean mode is told the kind of app and nothing else of it, on the first connection', async () => {
  const { desktop, dictate } = await startTestCore();
  const streams = watchStreams();
  desktop.focus = { window: { id: '1', app: 'firefox', title: 'Plans - Gmail' }, appKind: 'mail' };
  await dictate(7);
  await dictate(7, { pane: 'tmux:%1' });
  await dictate(7, { mode: 'raw' });
  expect(streams().map(({ context }) => context)).toEqual([
    { appKind: 'mail' },
    { appKind: 'terminal' },
    undefined,
  ]);
});

test('a take does not wait for a window that is slow to be found', async () => {
  const { desktop, client, ended, capture } = await startTestCore();
  const streams = watchStreams();
  let find;
  desktop.findTarget = () => new Promise((resolve) => (find = resolve));
  const { take } = await client.start();
  capture.hear(new Int16Array(1600).fill(7));
  await eventually(() => expect(streams()).toHaveLength(1));
  find({ ...desktop.focus, appKind: 'chat' });
  await client.stop();
  expect((await ended(take)).text).toContain('7x1600');
  expect(streams().at(-1).context).toEqual({ appKind: 'chat' });
});

test("the settings' and the app's switches both reach the server, and the fit is never left to it", async () => {
  const { desktop, dictate } = await startTestCore({ settings: 'dictation.skipRules = ["numbers"]' });
  const streams = watchStreams();
  desktop.focus.skipRules = ['lists'];
  await dictate(7);
  desktop.readContext = async () => ({ beforeCursor: 'Before' });
  expect((await dictate(7)).text).toMatch(/^7/);
  expect(streams().map(({ skipRules }) => skipRules)).toEqual([
    ['numbers', 'lists'],
    ['numbers', 'lists', 'cursor'],
  ]);
});

test('takes, lines and the history are fitted as the server described them, and given text is not', async () => {
  const { desktop, client, speak, ended } = await startListening();
  const insert = vi.spyOn(desktop, 'insert');
  const done = async (started) => ended((await started).take);
  await speak('And the team.');
  await done(client.pasteLast());
  await speak('Susan knows.');
  const [entry] = (await client.history()).entries;
  await done(client.reinsert(entry.id));
  await done(client.insert('As it is'));
  await client.changeSettings([{ path: ['dictation', 'skipRules'], value: ['cursor'] }]);
  await speak('And the team.');
  await done(client.pasteLast());
  const [ordinary, name] = [{ keepsCase: false }, { keepsCase: true }];
  expect(insert.mock.calls.map(([, , { fit }]) => fit)).toEqual([
    ...[ordinary, ordinary, name, name],
    ...[undefined, undefined, undefined],
  ]);
});

test('the raw text of an entry that an earlier version stored is one call away', async () => {
  const env = { SAYWIRE_HOME: tempFolder() };
  const at = new Date().toISOString();
  const entry = { id: 'old', at, text: 'Hello.', raw: 'um hello', mode: 'clean', durationMs: 900 };
  const folder = join(env.SAYWIRE_HOME, 'desktop', 'history');
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  writeFileSync(join(folder, `${at.slice(0, 10)}.jsonl`), `\n${JSON.stringify({ version: 1, ...entry })}`);
  const { client, desktop, trigger } = await startTestCore({ env });
  expect((await client.history()).entries).toEqual([entry]);
  await client.useRaw({ copy: true });
  await eventually(() => expect(desktop.clipboard).toBe('um hello'));
  const insert = vi.spyOn(desktop, 'insert');
  trigger.emit({ type: 'use-raw' });
  await eventually(() =>
    expect(insert.mock.calls).toMatchObject([['um hello', {}, { inPlaceOf: 'Hello.' }]]),
  );
});
