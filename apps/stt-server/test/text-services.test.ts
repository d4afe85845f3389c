import { getPriority } from 'node:os';
import { join } from 'node:path';
import { needsProgram, tempFolder } from '@saywire/testkit';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { toPhonemes } from '../src/text-services/espeak.js';
import { TextServices } from '../src/text-services/text-services.js';
import { LOOPBACK } from './harness.js';

const restarts = { inc: vi.fn() };
const servicesWith = (options) =>
  new TextServices({ ...LOOPBACK, ...options }, { ...LOOPBACK, metrics: { restarts } });
const textServices = servicesWith({ intents: true, speechOutput: true });
const { signal } = new AbortController();
afterAll(() => textServices.close());
afterEach(() => void vi.unstubAllEnvs());

test('both are off until turned on, and the refusal says how', async () => {
  const { embedder, synthesiser } = servicesWith({});
  await expect(embedder.embed(['hi'], signal)).rejects.toThrow('saywire config set engine.intents true');
  await expect(synthesiser.speak({ text: 'Hi', speed: 1 }, signal)).rejects.toThrow(
    'engine.speechOutput true',
  );
});

test('a request outlives the embedding process, and a text is not swayed by its company', async () => {
  const { vectors } = await textServices.embedder.embed(['open the door', '好'.repeat(500)], signal);
  process.kill(textServices.embedder.pid, 'SIGKILL');
  expect((await textServices.embedder.embed(['open the door'], signal)).vectors).toEqual([vectors[0]]);
  expect(restarts.inc).toHaveBeenCalledWith({ child: 'embedding' });
});

test('speech is made behind dictation, and a sentence with no words is a pause', async (context) => {
  needsProgram(context, 'espeak-ng');
  const { audio } = await textServices.synthesiser.speak({ text: '...', speed: 1 }, signal);
  expect(new Set(Buffer.from(audio, 'base64'))).toEqual(new Set([0]));
  expect(getPriority(textServices.synthesiser.pid)).toBeGreaterThanOrEqual(Math.min(19, getPriority() + 10));
});

test('phonemes keep the marks between clauses', async (context) => {
  needsProgram(context, 'espeak-ng');
  expect(await toPhonemes('Well, Dr. Lee paid 3,000 — "why?"', 'en')).toMatch(
    /^[^,.]+, [^,.]+θˈaʊzənd, [^,.]+\?$/,
  );
});

test.for([
  ['--version', 'version'],
  ['[[hello]]', 'hello'],
  ['\u000150S', '50S'],
  ['<say-as>one</say-as>', 'say-as one / say-as'],
])('%j is read as words', async ([text, words], context) => {
  needsProgram(context, 'espeak-ng');
  const sounds = async (each) => (await toPhonemes(each, 'en')).replace(/[\sˈˌ]/g, '');
  expect(await sounds(text)).toBe(await sounds(words));
});

test('without espeak-ng, the error says how to install it', async () => {
  vi.stubEnv('SAYWIRE_ESPEAK', join(tempFolder(), 'absent'));
  await expect(toPhonemes('Hello', 'en')).rejects.toThrow('apt install espeak-ng');
});
