import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readPcm } from '@saywire/audio';
import { secondsToSamples } from '@saywire/protocol';
import {
  CORPUS_FOLDER,
  eventually,
  needsCorpus,
  needsProgram,
  runSaywire,
  startRelay,
  startSaywire,
} from '@saywire/testkit';
import { expect, test } from 'vitest';
import { connectControl } from '../src/control/connect.js';
import { openField } from './browser-field.js';
import { startDictate, theDesk } from './desk.js';

/** Words from each of the sample's sentences. A small model may hear the others in more than one way. */
// whisper-tiny now and then hears "words appear" as "word is appear".
const SAMPLE_WORDS = 'hello welcome short speak word';
const wordsOf = (text) =>
  text
    .toLowerCase()
    .match(new RegExp(SAMPLE_WORDS.replaceAll(' ', '|'), 'g'))
    ?.join(' ');

test('with its defaults, speech reaches a browser field and a terminal, and the clipboard is restored', async (context) => {
  needsProgram(context, 'xclip');
  const { x, microphone, sample, env, home } = await theDesk(context);
  const [field, dictate] = await Promise.all([openField(context, x), startDictate(context, { x, env })]);
  const clipboard = () => x.run('timeout', '10', 'xclip', '-o', '-selection', 'clipboard');
  const copier = x.spawn('xclip', ['-selection', 'clipboard'], { stdio: ['pipe', 'ignore', 'ignore'] });
  await once(copier.stdin.end('copied before: é 日本'), 'finish');
  await eventually(async () => expect(await clipboard()).toBe('copied before: é 日本'));

  await dictate.press();
  await microphone.say(sample);
  const inBrowser = await dictate.release();
  expect(wordsOf(inBrowser.text)).toBe(SAMPLE_WORDS);
  expect(inBrowser).toMatchObject({ mode: 'clean', delivery: 'paste' });
  await eventually(async () => expect(await field.value()).toBe(inBrowser.text));
  await eventually(async () => expect(await clipboard()).toBe('copied before: é 日本'));

  const terminal = await x.openTerminal();
  await dictate.press();
  await microphone.say(sample);
  const { text } = await dictate.release();
  expect(wordsOf(text)).toBe(SAMPLE_WORDS);
  await eventually(() => expect(terminal.text()).toBe(text));

  const exact = ' déjà vu, 你好, こんにちは 👩🏽‍💻';
  await connectControl(env).insert(exact);
  await eventually(() => expect(terminal.text()).toBe(text + exact));
  await eventually(async () => expect(await clipboard()).toBe('copied before: é 日本'));
  expect(await field.value()).toBe(inBrowser.text);

  const second = await runSaywire(['dictate'], { env });
  expect([second.code === 0, second.stderr]).toEqual([false, expect.stringContaining('already running')]);
  expect(await dictate.stop()).toMatchObject({ code: 0, stdout: '' });
  expect(readdirSync(join(home, 'desktop'))).not.toContain('kept');
});

test('a real speaker who stops to think inside a clause is typed as one sentence, and the next follows it', async (context) => {
  needsCorpus(context);
  const { x, microphone, env } = await theDesk(context);
  // "It was a deliberate theft from his employers … to protect a girl he loved."
  const clip = await readPcm(join(CORPUS_FOLDER, 'librispeech-clean/6829-68769-0003.flac'));
  const [cut, pause] = [secondsToSamples(2.46), secondsToSamples(1.5)];
  const paused = new Int16Array(clip.length + pause);
  paused.set(clip.subarray(0, cut));
  paused.set(clip.subarray(cut), cut + pause);
  const [terminal, dictate] = await Promise.all([x.openTerminal(), startDictate(context, { x, env })]);

  await dictate.press();
  await microphone.say(paused);
  const { text } = await dictate.release();
  expect(text).toMatch(/^It was a [a-z ]+ employers,? to protect [a-z ]+\.?$/);
  await eventually(() => expect(terminal.text()).toBe(text));

  await dictate.press();
  await microphone.say(clip);
  const second = await dictate.release();
  await eventually(() => expect(terminal.text()).toBe(`${text} ${second.text}`));
});

test('the commands drive a take, and --stdout prints it', async (context) => {
  const { x, microphone, sample, env } = await theDesk(context);
  const dictate = await startDictate(context, { x, env }, '--stdout');
  const run = async (...args) => (await runSaywire(args, { env })).stdout;
  await run('start');
  await run('cancel');
  await dictate.until(({ type }) => type === 'cancelled');
  await run('toggle', '--mode', 'raw');
  await dictate.recording();
  const [status] = await Promise.all([run('status'), microphone.say(sample)]);
  expect(status).toMatch(/^recording\n/);
  await run('stop');
  const { text, mode } = await dictate.completed();
  expect([wordsOf(text), mode]).toEqual([SAMPLE_WORDS, 'raw']);
  expect(await dictate.stop()).toMatchObject({ code: 0, stdout: `${text}\n` });
});

test('killing the server during a take still inserts the whole text, once', async (context) => {
  const { x, microphone, server, sample, env } = await theDesk(context);
  // The relay gives the old server and the new one the same address, without a fixed port.
  const relay = await startRelay(server.url);
  const patient = { ...env, SAYWIRE_DICTATION_RECONNECT_SECONDS: '600' };
  const [terminal, dictate] = await Promise.all([
    x.openTerminal(),
    startDictate(context, { x, env: patient }, '--server', relay.url),
  ]);
  await dictate.press();
  await microphone.say(sample);
  await dictate.until(({ text }) => /welcome/i.test(text?.final + text?.partial));
  const speaking = microphone.say(sample);
  await server.stop('SIGKILL');
  await dictate.until(({ connected }) => connected === false);
  const restarted = startSaywire();
  await speaking;
  const released = dictate.release();
  relay.cut((await restarted).url);

  const { text } = await released;
  expect(wordsOf(text)).toBe(`${SAMPLE_WORDS} ${SAMPLE_WORDS}`);
  await connectControl(env).insert(' End.');
  await eventually(() => expect(terminal.text()).toBe(`${text} End.`));
});
