// The server with no settings: the real Parakeet, and a Whisper behind it.
import { readPcm } from '@saywire/audio';
import { errorRate, wordErrors } from '@saywire/measure';
import {
  CORPUS_FOLDER,
  corpus,
  needsCorpus,
  PARAKEET_INSTALL_MS,
  samplePcm,
  testParakeetFolder,
} from '@saywire/testkit';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { startServer } from '../src/server.js';
import { concat, connect, LOOPBACK, metric, silence, take } from './harness.js';

let server;
beforeAll(async () => {
  await testParakeetFolder();
  server = await startServer({ ...LOOPBACK, device: 'cpu' });
  await server.ready;
}, PARAKEET_INSTALL_MS);
afterAll(() => server?.close());

const clip = (file) => readPcm(`${CORPUS_FOLDER}/${file}`);
const modelOf = ({ messages }) => messages[0].model;

it('gives its languages to Parakeet, and the rest and translation to Whisper', async () => {
  const heard = await take(server, await samplePcm(), { wholeTake: true });
  expect([modelOf(heard), heard.language]).toEqual(['parakeet-v3', 'en']);
  expect(heard.text).toMatch(/^Hello and welcome\W+this is a short test/i);
  const modelFor = async (start) => modelOf(await take(server, silence(0.1), start));
  expect(await modelFor({ languages: ['zh', 'de'] })).toBe('parakeet-v3');
  for (const start of [{ language: 'zh' }, { task: 'translate' }])
    expect(await modelFor(start)).toMatch(/^whisper/);
});

it('hears Chinese with no language given, alone or after English in one take', async (context) => {
  needsCorpus(context);
  const chinese = await clip('multilingual/zh-BAC009S0150W0158.flac');
  expect(await take(server, chinese, { wholeTake: true })).toMatchObject({
    language: 'zh',
    text: expect.stringMatching(/\p{Script=Han}{4}/u),
  });
  const mixed = concat(await clip('librispeech-clean/6829-68769-0003.flac'), silence(0.5), chinese);
  expect((await take(server, mixed, { wholeTake: true })).text).toMatch(
    /deliberate theft.*\p{Script=Han}{4}/u,
  );
});

it.for([{ wholeTake: true }, {}, { priority: 'file' }])(
  "writes an audiobook's voice as whole sentences in today's spelling, with %j",
  async (start, context) => {
    needsCorpus(context);
    const { text, lines } = await take(server, await clip('dictations/29-layout.opus'), {
      ...start,
      words: true,
    });
    expect(text).toMatch(/^That is all for today\b.*\btomorrow we start at the warehouse\.$/i);
    expect(lines.flatMap(({ words }) => words.map((word) => word.text)).join(' ')).toBe(text);
    expect((await take(server, await clip('dictations/05-plain.opus'), start)).text).toMatch(
      /^Write a short poem .* team\.$/,
    );
  },
);

it('keeps a given language in a short take', async (context) => {
  needsCorpus(context);
  const crop = (await clip('multilingual/de-fleurs-000.ogg')).subarray(4.2 * 16_000, 5.4 * 16_000);
  expect(await take(server, crop, { language: 'de' })).toMatchObject({
    language: 'de',
    text: expect.stringMatching(/^für die/i),
  });
});

it("makes hops with partials off, and rebuilds a dead worker's state from the audio", async (context) => {
  needsCorpus(context);
  const { path } = corpus('librispeech-clean').find(({ seconds }) => seconds > 8 && seconds < 9);
  const pcm = await readPcm(path);
  const { text } = await take(server, pcm, { wholeTake: true, language: 'en' });
  const calls = async () =>
    (await metric(server, 'model_calls_total')) - (await metric(server, 'model_calls_total', '"final"'));
  const before = await calls();
  const client = await connect(server, { wholeTake: true, partials: false, language: 'en' });
  client.write(pcm.subarray(0, 7 * 16_000));
  await expect.poll(calls, { timeout: 60_000 }).toBeGreaterThan(before);
  process.kill(server.service.models.defaultPool.workers[0].pid, 'SIGKILL');
  client.write(pcm.subarray(7 * 16_000));
  const done = await client.stop();
  expect(errorRate([wordErrors(text, done.text, 'en')])).toBeLessThan(10);
  expect(client.ofType('line.updated')).toEqual([]);
  expect(await metric(server, 'restarts_total')).toBe(1);
});
