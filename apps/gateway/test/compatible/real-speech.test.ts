import { createReadStream, readFileSync } from 'node:fs';
import { SAMPLE_PATH, startSaywire } from '@saywire/testkit';
import { expect, it } from 'vitest';
import { startTestGateway } from '../harness.js';
import { deepgram, deepgramLive, openAi, wyomingClient } from './clients.js';
import { encoded } from './scripted.js';

const SAID = /short test.*words appear on the screen/i;

const server = await startSaywire();
const first = await startTestGateway();
const { key, name } = await first.addUser();
await first.close();
const settings = { backends: { servers: [server.url] }, wyoming: { port: 0, user: name } };
const gateway = await startTestGateway(settings, first.shared);

it("serves OpenAI's client", async () => {
  const client = openAi(gateway, key);
  const reply = await client.audio.transcriptions.create({
    file: createReadStream(SAMPLE_PATH),
    model: 'whisper-1',
    response_format: 'verbose_json',
    timestamp_granularities: ['word'],
  });
  expect(reply).toMatchObject({ text: expect.stringMatching(SAID), language: 'english' });
  expect(reply.words.at(-1).word).toBe('screen');
  expect(reply.words.at(-1).start).toBeGreaterThan(reply.duration - 2);
  expect((await client.models.list()).data.map(({ id }) => id)).toContain('whisper-tiny');
  expect(await client.models.retrieve('whisper-tiny')).toMatchObject({ object: 'model', default: true });
});

it("serves Deepgram's client a file", async () => {
  const { media } = deepgram(gateway, key).listen.v1;
  const { results } = await media.transcribeFile(readFileSync(SAMPLE_PATH), { model: 'nova-3' });
  expect(results.channels[0].alternatives[0].transcript).toMatch(SAID);
});

it("serves Deepgram's client live, from a browser's WebM", async () => {
  const session = await deepgramLive(gateway, key, { smart_format: true, interim_results: true });
  session.send(encoded('-ar 48000 -c:a libopus -f webm'));
  expect(await session.finish()).toBe(1000);
  const finals = session.messages.filter((message) => message.is_final);
  expect(finals.map(({ channel }) => channel.alternatives[0].transcript).join(' ')).toMatch(SAID);
});

it("serves Wyoming's client", async (context) => {
  expect(await wyomingClient(context, gateway.wyomingUrl, SAMPLE_PATH)).toEqual({
    model: 'whisper-tiny',
    languages: expect.arrayContaining(['en', 'de']),
    text: expect.stringMatching(SAID),
  });
});
