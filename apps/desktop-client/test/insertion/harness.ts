import { chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { eventually, tempFolder } from '@saywire/testkit';
import { expect, onTestFinished } from 'vitest';
import { openDesktop } from '../../src/insertion/open-desktop.js';
import { insertionSettingsSchema } from '../../src/insertion/settings.js';

export const AWKWARD_TEXT = 'Crème brûlée, “Straße” №5: 你好世界 こんにちは 👩‍👩‍👧 🎉 $(id) `a` \\n -x';

export const settingsOf = (values = {}) => insertionSettingsSchema.parse(values);

export function testDesktop(env, values = {}, options = {}) {
  const desktop = openDesktop(settingsOf(values), { env, ...options });
  onTestFinished(() => desktop.close());
  return desktop;
}

export const dictate = async (desktop, text) => desktop.insert(text, await desktop.findTarget());

export const becomes = (read, value) => eventually(async () => expect(await read()).toEqual(value));

/** Stand-ins for programs that cannot run here. Each records its arguments and input, then runs its shell code. */
export function fakePrograms(bodies) {
  const folder = tempFolder();
  const log = join(folder, 'calls');
  for (const [name, body] of Object.entries(bodies)) {
    writeFileSync(
      join(folder, name),
      `#!/bin/sh\nprintf '%s\\0' "${name} $* <$(cat)" >> '${log}'\n${body}\n`,
    );
    chmodSync(join(folder, name), 0o755);
  }
  return {
    PATH: folder + delimiter + process.env.PATH,
    calls: () => (existsSync(log) ? readFileSync(log, 'utf8').split('\0').slice(0, -1) : []),
  };
}
