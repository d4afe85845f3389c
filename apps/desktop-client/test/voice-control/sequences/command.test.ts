import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { privatePrograms, runSaywire, tempFolder } from '@saywire/testkit';
import { expect, test } from 'vitest';
import { type } from './harness.js';

test('a file from Notepad is saved, described and deleted with no client running', async () => {
  const home = tempFolder();
  const env = { ...privatePrograms().env, SAYWIRE_HOME: home };
  const run = (...args) => runSaywire(['sequences', ...args], { env });
  const file = join(home, 'mine.txt');
  const text = JSON.stringify({ version: 1, steps: [type('Grüße')] }, null, 2).replaceAll('\n', '\r\n');
  writeFileSync(file, `\ufeff${text}`, 'utf16le');
  expect(await run('save', 'Sign', 'off', '--file', file)).toMatchObject({ code: 0 });
  expect(await run('dry-run', 'sign-off')).toMatchObject({ code: 0, stdout: '1. Type "Grüße"\n' });
  expect(await run('delete', 'sign off')).toMatchObject({ code: 0 });
  expect(await run('play', 'sign off')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('No sequence'),
  });
});
