import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { SaywireClient } from '@saywire/client';
import { SAMPLE_PATH } from '@saywire/testkit';
import { toFile } from 'openai';
import { expect, it } from 'vitest';
import { encodeEvent, readEvents } from '../../src/compatible/wyoming/events.js';
import { speech, take } from '../fake-stt-server.js';
import { startTestGateway } from '../harness.js';
import { deepgram, deepgramLive, openAi } from './clients.js';
import { line, scriptedGateway } from './scripted.js';

const first = await startTestGateway();
const user = await first.addUser({ name: 'home' });
await new SaywireClient({ url: first.url, apiKey: user.key })
  .dictionary()
  .import(new Blob(['Okafor\ncube control => kubectl']));
await first.close();
const scripted = await scriptedGateway({ wyoming: { port: 0, user: 'home' } }, first.shared);
const { gateway, backend, last } = scripted;
backend.lines = [line(1, 'um ask Okafer comma', 0), line(2, 'run cube control.', 2)];

const HEARD = 'um ask Okafer comma run cube control.';
const LINES = ['um ask Okafor comma', 'run kubectl.'];
const TEXT = LINES.join(' ');
const wav = readFileSync(SAMPLE_PATH);
const transcribe = async (fields, key = user.key) =>
  openAi(gateway, key).audio.transcriptions.create({
    file: await toFile(wav, 'a.wav'),
    model: 'whisper-1',
    ...fields,
  });

it("OpenAI's route applies the dictionary to the text, segments, words, subtitles and events", async () => {
  const { text, segments, words } = await transcribe({
    response_format: 'verbose_json',
    timestamp_granularities: ['word', 'segment'],
  });
  expect([text, ...segments.map((segment) => segment.text.trim())]).toEqual([TEXT, ...LINES]);
  expect(words.at(-1)).toEqual({ word: 'kubectl', start: 2.5, end: 3.5 });
  expect(await transcribe({ response_format: 'srt' })).toMatch(/Okafor[^]*kubectl/);
  const events = [];
  for await (const event of await transcribe({ stream: true }))
    events.push((event.delta ?? event.text).trim());
  expect(events).toEqual([...LINES, TEXT]);
});

it("Deepgram's routes apply it to recordings, and to interim and final results", async () => {
  const { results } = await deepgram(gateway, user.key).listen.v1.media.transcribeFile(wav, {
    punctuate: true,
  });
  const [best] = results.channels[0].alternatives;
  expect([best.transcript, best.words.map((word) => word.punctuated_word).join(' ')]).toEqual([TEXT, TEXT]);

  const query = { encoding: 'linear16', sample_rate: 16000, interim_results: true, punctuate: true };
  const live = await deepgramLive(gateway, user.key, query);
  for (const text of ['ask Okafer', 'ask Okafor'])
    last().send({ type: 'line.updated', line: { ...line(1, text, 0), words: undefined }, textChanged: true });
  await live.finish();
  const transcripts = live.messages.flatMap(({ channel }) => channel?.alternatives[0].transcript ?? []);
  expect(transcripts).toEqual(['ask Okafor', ...LINES]);
});

it('Wyoming applies it to the transcript', async () => {
  const socket = connect(Number(new URL(gateway.wyomingUrl).port), '127.0.0.1');
  const chunk = encodeEvent('audio-chunk', { rate: 16000, width: 2, channels: 1 }, Buffer.alloc(3200));
  socket.end(Buffer.concat([chunk, encodeEvent('audio-stop', {})]));
  const texts = [];
  for await (const { data } of readEvents(socket)) texts.push(data.text);
  expect(texts).toEqual([TEXT]);
});

it("another user's text, and our own stream without polish, stay as recognised", async () => {
  expect((await transcribe({}, scripted.user.key)).text).toBe(HEARD);
  expect((await take(gateway, user, speech([1, 160]), { editLines: true })).text).toBe(HEARD);
});

it('a provider is not asked for words, and a client gets none that it did not ask for', async () => {
  const { text, lines } = await take(gateway, user, speech([1, 160]), { polish: 'clean' });
  expect(text).toContain('Okafor');
  expect([last().start.words, ...lines.map(({ words }) => words)]).toEqual([undefined, undefined, undefined]);
});
