import { join } from 'node:path';
import { readPcm } from '@saywire/audio';
import { wordErrors } from '@saywire/measure';
import { corpus, CORPUS_FOLDER, needsCorpus, samplePcm, testModelFolder } from '@saywire/testkit';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { startServer } from '../src/server.js';
import { concat, connect, LOOPBACK, silence, take } from './harness.js';

const ENGLISH = { language: 'en', partials: false };
const WAYS = [{ wholeTake: true }, { priority: 'file' }];
const peakOf = (pcm) => pcm.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);
function peakingAt(decibels, pcm) {
  const gain = (32_768 * 10 ** (decibels / 20)) / peakOf(pcm);
  return pcm.map((sample) => Math.round(sample * gain));
}
const read = (path) => readPcm(join(CORPUS_FOLDER, path));

let server;
beforeAll(async () => {
  server = await startServer({ ...LOOPBACK, model: 'whisper-tiny', device: 'cpu', workers: 1 });
  await server.ready;
});
afterAll(() => server.close());

describe.each(WAYS)('with %j', (way) => {
  it("a thinking pause ends no sentence, and the words after it keep the recording's times", async () => {
    const speech = await samplePcm();
    const options = { ...ENGLISH, ...way, words: true };
    const wordsOf = async (pcm) => (await take(server, pcm, options)).lines.flatMap(({ words }) => words);
    const fluent = await wordsOf(speech);
    const at = Math.round(fluent.at(-2).start * 16_000);
    const paused = await wordsOf(concat(speech.subarray(0, at), silence(1.5), speech.subarray(at)));
    const stops = (words) => words.filter(({ text }) => /[.?!]$/.test(text)).length;
    expect([paused.length, stops(paused)]).toEqual([fluent.length, stops(fluent)]);
    expect(paused.at(-1).start - fluent.at(-1).start).toBeCloseTo(1.5, 0);
  });

  it("Kennedy's sentence stays one", async (context) => {
    needsCorpus(context);
    const { text } = await take(server, await read('containers/jfk.wav'), { ...ENGLISH, ...way });
    expect(text).toMatch(/^And so[^.?!]+ask not[^.?!]+for your country\.$/);
  });

  it('each language keeps its own line', async (context) => {
    needsCorpus(context);
    const german = await read('multilingual/de-fleurs-004.ogg');
    const { lines } = await take(server, concat(await samplePcm(), silence(2), german), way);
    expect([lines[0].language, lines.at(-1).language]).toEqual(['en', 'de']);
  });
});

it.for([{}, ...WAYS])('hears a quiet caller between loud speakers (%j)', async (way, context) => {
  needsCorpus(context);
  const [first, caller, last] = await Promise.all(
    ['5639-40744-0011', '260-123440-0005', '7176-92135-0011'].map((name) =>
      read(`librispeech-clean/${name}.flac`),
    ),
  );
  const audio = concat(
    peakingAt(-1, first),
    silence(0.4),
    peakingAt(-42, caller),
    silence(0.4),
    peakingAt(-1, last),
  );
  expect((await take(server, audio, { ...ENGLISH, ...way })).text).toMatch(/door.*yesterday.*usual.*object/i);
});

it("completes a file's closed lines for a sender who waits for them", async () => {
  const client = await connect(server, { ...ENGLISH, priority: 'file' });
  client.write(concat(await samplePcm(), silence(2)));
  expect((await client.next('line.completed')).line.text).toMatch(/welcome/);
  await client.stop();
});

it('gives a word for each quiet digit that has no silence around it', async (context) => {
  needsCorpus(context);
  // whisper-tiny takes the shortest of them, at 0.2 s, for a noise.
  await testModelFolder('whisper-base');
  const options = { ...ENGLISH, model: 'whisper-base' };
  const unheard = [];
  for (const { path, file } of corpus('short')) {
    if (!(await take(server, peakingAt(-36, await readPcm(path)), options)).text) unheard.push(file);
  }
  expect(unheard).toEqual([]);
});

it('hears a take that is longer than Whisper can as one line, as well as it hears its lines', async (context) => {
  needsCorpus(context);
  const clips = corpus('librispeech-clean').slice(0, 7);
  const audio = concat(...(await Promise.all(clips.map(({ path }) => readPcm(path)))));
  const errorsOf = ({ text }) => wordErrors(clips.map((clip) => clip.text).join(' '), text).errors;
  const whole = await take(server, audio, { ...ENGLISH, wholeTake: true });
  expect(whole.lines.map(({ duration }) => duration > 30)).toEqual([true]);
  // Other cuts sway a few of whisper-tiny's words. A passage that was lost or doubled would cost about twenty.
  expect(errorsOf(whole)).toBeLessThanOrEqual(errorsOf(await take(server, audio, ENGLISH)) + 6);
});
