import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, tempFolder } from '@saywire/testkit';
import { expect, test } from 'vitest';
import { startTestCore } from '../core-harness.js';

const fileOf = ({ env }) => join(env.SAYWIRE_HOME, 'desktop.toml');

test('changes apply at once, all or none, and keep the comments', async () => {
  const core = await startTestCore({ settings: '# mine\n[dictation]\nmaxSeconds = 90\n' });
  const reply = await core.client.changeSettings([
    { path: ['hotkey', 'key'], value: 'F5' },
    { path: ['dictation', 'mode'], value: 'raw' },
    { path: ['dictation', 'maxSeconds'], value: null },
  ]);
  expect(reply).toMatchObject({
    values: { dictation: { maxSeconds: 600 } },
    hotkeyWarnings: ['F5 reloads pages.'],
  });
  expect([core.trigger.settings.key, (await core.dictate(1)).mode]).toEqual(['F5', 'raw']);

  const before = readFileSync(fileOf(core), 'utf8');
  expect(before).toContain('# mine');
  const changes = [
    { path: ['dictation', 'confirm'], value: true },
    { path: ['history', 'retentionDays'], value: 0 },
  ];
  await expect(core.client.changeSettings(changes)).rejects.toThrow('retentionDays must be at least 1');
  expect(readFileSync(fileOf(core), 'utf8')).toBe(before);
});

test('an edit of the file applies, and a mistake in it is reported and left for the user', async () => {
  const core = await startTestCore({ settings: '[dictation]\nmode = "raw"' });
  writeFileSync(fileOf(core), '[dictation]\nmdoe = "formal"');
  expect((await core.event(({ type }) => type === 'error')).message).toMatch(/line 2.*dictation\.mode/);
  expect(await core.client.status()).toMatchObject({ problems: [{ recovery: 'open-settings' }] });
  writeFileSync(fileOf(core), '[dictation]\nmode = "formal"');
  await eventually(async () =>
    expect(await core.client.status()).toMatchObject({ mode: 'formal', problems: [] }),
  );
});

test.each([
  ['cut short', '[history]\nenabled = fal'],
  ['zeroed', '\0'.repeat(64)],
  ['given a wrong value', '[history]\nenabled = "no"'],
])('a file that was %s is kept aside, and the last good settings return', async (_, damaged) => {
  const first = await startTestCore({ settings: '[history]\nenabled = false' });
  await first.close();
  const core = await startTestCore({ env: first.env, settings: damaged });
  expect((await core.client.settings()).values.history.enabled).toBe(false);
  expect(readFileSync(`${fileOf(core)}.1.bak`, 'utf8')).toBe(damaged);
  expect(core.desktop.notices).toMatchObject([{ body: expect.stringContaining('desktop.toml.1.bak') }]);
});

test('one bad key in a first file costs only that key', async () => {
  const core = await startTestCore({ settings: '[dictation]\nconfirm = true\ngesture = "wave"' });
  expect((await core.client.settings()).values.dictation).toMatchObject({ confirm: true, gesture: 'hold' });
});

test("a newer version's file and a bad variable stop the start, and change nothing", async () => {
  const env = { SAYWIRE_HOME: tempFolder() };
  await expect(startTestCore({ env, settings: 'version = 2\n' })).rejects.toThrow('Upgrade Saywire');
  expect(readFileSync(fileOf({ env }), 'utf8')).toBe('version = 2\n');
  const withVariable = (value) => ({ env: { ...env, SAYWIRE_DICTATION_GESTURE: value }, settings: '' });
  await expect(startTestCore(withVariable('wave'))).rejects.toThrow('SAYWIRE_DICTATION_GESTURE');
  const { client } = await startTestCore(withVariable('both'));
  expect((await client.settings()).overridden).toEqual({ 'dictation.gesture': 'SAYWIRE_DICTATION_GESTURE' });
});
