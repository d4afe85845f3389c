import { Script } from 'node:vm';
import { needsProgram, startXSession, X_SESSION_PROGRAMS } from '@saywire/testkit';
import { expect, it, onTestFinished } from 'vitest';
import { scriptedDriver } from '../../src/insertion/scripted/driver.js';
import { MACOS_HELPER } from '../../src/insertion/scripted/macos-helper.js';
import { WINDOWS_SOURCE } from '../../src/insertion/scripted/windows-helper.js';
import { AWKWARD_TEXT, becomes } from './harness.js';

const ECHO = `require('readline').createInterface({ input: process.stdin }).on('line', (line) => {
  const { op, text } = JSON.parse(line);
  if (op === 'notify') process.exit();
  console.log(JSON.stringify(op === 'write' && /^[ -~]+$/.test(line) ? { result: text } : { error: 'Refused.' }));
});`;

it('passes words to a helper as ASCII data, reports its errors, and starts it again when it dies', async () => {
  const driver = scriptedDriver('windows', process.env, { program: process.execPath, args: ['-e', ECHO] });
  onTestFinished(() => driver.close());
  await expect(driver.clipboard.stamp()).rejects.toThrow('Refused.');
  await expect(driver.notify({ title: '', body: '' })).rejects.toThrow('stopped answering');
  expect(await driver.clipboard.write(`${AWKWARD_TEXT}\n`, true)).toBe(`${AWKWARD_TEXT}\n`);
  const missing = scriptedDriver('macos', process.env, { program: '/no/such/program', args: [] });
  for (let call = 0; call < 2; call++) await expect(missing.clipboard.stamp()).rejects.toThrow('blocked');
});

it('has the same operations in both helpers, and a macOS script that parses', () => {
  const script = MACOS_HELPER.args.at(-1);
  expect(() => new Script(script)).not.toThrow();
  const operations = script.slice(script.indexOf('const operations'), script.indexOf('function answer'));
  const names = (source, pattern) => [...source.matchAll(pattern)].map((match) => match[1]).sort();
  expect(names(operations, /^ {2}(\w+)[(:]/gm)).toEqual(names(WINDOWS_SOURCE, /case "(\w+)"/g));
});

it('presses and releases real keys with nut-js', async (context) => {
  for (const name of X_SESSION_PROGRAMS) needsProgram(context, name);
  if (process.arch !== 'x64') context.skip('nut-js has a Linux binary only for x64');
  const x = await startXSession();
  const terminal = await x.openTerminal();
  const module = new URL('../../dist/insertion/scripted/nut-keys.js', import.meta.url);
  const script = `const { pressWithNut } = await import('${module}');
    for (const [key, ...modifiers] of [['a', 'ctrl'], ['b', 'shift'], ['c'], ['enter']]) await pressWithNut({ modifiers, key });`;
  await x.run(process.execPath, '--input-type=module', '-e', script);
  await becomes(terminal.text, '\x01Bc\r');
});
