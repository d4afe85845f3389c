import { createReadStream } from 'node:fs';
import { encodeWav } from '@saywire/audio';
import { SaywireError } from '@saywire/protocol';
import { SAMPLE_PATH } from '@saywire/testkit';
import { toFile } from 'openai';
import { beforeEach, expect, it, onTestFinished } from 'vitest';
import { startCloudMock } from '../cloud/mocks.js';
import { say } from '../cloud/tones.js';
import { startFakeStt } from '../fake-stt-server.js';
import { startTestGateway } from '../harness.js';
import { openAi } from './clients.js';
import { line, LINES, scriptedGateway, TEXT } from './scripted.js';

const { gateway, backend, user, last } = await scriptedGateway();
const client = openAi(gateway, user.key);
const transcribe = (fields = {}, caller = client) =>
  caller.audio.transcriptions.create({ file: createReadStream(SAMPLE_PATH), model: 'whisper-1', ...fields });

async function events(fields) {
  const all = [];
  for await (const event of await transcribe({ ...fields, stream: true })) all.push(event);
  return all;
}

beforeEach(() => void Object.assign(backend, { lines: LINES, failure: undefined }));

it.each(['whisper-1', 'gpt-4o-transcribe', 'gpt-4o-mini-transcribe-2025-12-15'])(
  'serves %s with the default model',
  async (model) => {
    const reply = await transcribe({
      model,
      language: 'de',
      prompt: `${'x'.repeat(5000)} end`,
      temperature: 0.2,
    });
    expect(reply).toEqual({
      text: TEXT,
      usage: { type: 'duration', seconds: Math.ceil(last().pcm().length / 16000) },
    });
    expect(last().start).toMatchObject({ language: 'de', prompt: expect.stringMatching(/x end$/) });
    expect(await client.models.retrieve(model)).toMatchObject({ id: model, object: 'model' });
  },
);

it('answers in text and subtitles', async () => {
  expect(await transcribe({ response_format: 'text', language: '' })).toBe(`${TEXT}\n`);
  expect(await transcribe({ response_format: 'srt' })).toMatch(
    /^1\n00:00:00,500 --> 00:00:01,500\nHello, world.\n\n2\n/,
  );
  expect(await transcribe({ response_format: 'vtt' })).toMatch(
    /^WEBVTT\n\n00:00:00.500 --> [^]*&lt;b&gt;time/,
  );
});

it('gives segments, words or both', async () => {
  const verbose = (...timestamp_granularities) =>
    transcribe({ response_format: 'verbose_json', timestamp_granularities });
  const plain = await verbose();
  expect(plain).toMatchObject({ task: 'transcribe', language: 'english', text: TEXT });
  expect(plain.words).toBeUndefined();
  expect(plain.segments[0]).toMatchObject({
    id: 0,
    start: 0.5,
    end: 1.5,
    text: ' Hello, world.',
    avg_logprob: Math.log(0.5),
  });
  const timed = await verbose('word');
  expect(timed.segments).toBeUndefined();
  expect(timed.words.map(({ word }) => word)).toEqual(['Hello', 'world', "It's", 'C++', '<b>time</b>']);
  expect(timed.words[1]).toEqual({ word: 'world', start: 1, end: 1.5 });
  expect(await verbose('word', 'segment')).toMatchObject({ words: timed.words, segments: plain.segments });
});

it('letters the speakers', async () => {
  const fields = {
    model: 'gpt-4o-transcribe-diarize',
    response_format: 'diarized_json',
    chunking_strategy: 'auto',
  };
  const { segments } = await transcribe(fields);
  expect(last().start.speakers).toBe(true);
  expect(segments).toMatchObject([
    {
      type: 'transcript.text.segment',
      id: 'seg_0',
      speaker: 'A',
      start: 0.5,
      end: 1.5,
      text: 'Hello, world.',
    },
    { speaker: 'B' },
  ]);
  expect((await events(fields)).filter(({ type }) => type === 'transcript.text.segment')).toEqual(segments);
});

it.each([
  [LINES, TEXT],
  [[line(1, '你好。', 0), line(2, '再见。', 1)], '你好。再见。'],
])('streams deltas that add up to the text', async (lines, text) => {
  backend.lines = lines;
  const all = await events({});
  expect(all.map(({ type }) => type.split('.').at(-1))).toEqual(['delta', 'delta', 'done']);
  expect(all.map(({ delta = '' }) => delta).join('')).toBe(text);
});

it('ends a stream that fails with an error event', async () => {
  backend.failure = new SaywireError('worker_failed', 'A worker died.');
  await expect(events({})).rejects.toThrow('A worker died.');
});

it('translates', async () => {
  const file = createReadStream(SAMPLE_PATH);
  const reply = await client.audio.translations.create({
    file,
    model: 'whisper-1',
    response_format: 'verbose_json',
  });
  expect(reply).toMatchObject({ task: 'translate', language: 'english', text: TEXT });
  expect(last().start.task).toBe('translate');
});

it.each([
  [{ model: 'nonesuch' }, { status: 404, code: 'model_not_found', param: 'model' }],
  [{ model: 'nonesuch', stream: true }, { status: 404 }],
  [{ response_format: 'xml' }, { status: 400, type: 'invalid_request_error', param: 'response_format' }],
  [{ language: 'klingon' }, { status: 400, param: 'language' }],
  [{ file: await toFile(Buffer.alloc(0), 'empty.wav') }, { status: 400, param: 'file' }],
])('refuses %o in the shape that the client knows', (fields, error) =>
  expect(transcribe(fields)).rejects.toMatchObject(error),
);

it('refuses a wrong key, and tells the client not to wait for next month', async () => {
  await expect(transcribe({}, openAi(gateway, 'wrong'))).rejects.toMatchObject({
    status: 401,
    code: 'invalid_api_key',
  });
  const spent = await gateway.addUser({ plan: { audioSecondsPerMonth: 0 } });
  const error = await transcribe({}, openAi(gateway, spent.key)).catch((refusal) => refusal);
  expect(error).toMatchObject({ status: 429, code: 'insufficient_quota' });
  expect(error.headers.get('x-should-retry')).toBe('false');
});

it('makes voiceprints of known speakers, from data URLs only', async () => {
  const server = await startFakeStt();
  const voiceprint = { model: 'fake', vector: 'AAAA', seconds: 3 };
  server.pages['/v1/voiceprints'] = voiceprint;
  const withServer = await startTestGateway({ backends: { servers: [server.url] } });
  const caller = openAi(withServer, (await withServer.addUser()).key);
  const ask = (...known_speaker_references) =>
    transcribe(
      { response_format: 'diarized_json', known_speaker_names: ['Ada'], known_speaker_references },
      caller,
    );
  await ask(`data:audio/wav;base64,${Buffer.alloc(1_000_000).toString('base64')}`);
  expect(server.starts[0].voiceprints).toEqual([{ ...voiceprint, name: 'Ada' }]);
  await expect(ask(server.url)).rejects.toMatchObject({ status: 400, param: 'known_speaker_references' });
  await expect(ask()).rejects.toMatchObject({ status: 400 });
});

it.each(['deepgram', 'google'])('is served by %s alone, for users who may use the cloud', async (name) => {
  const mock = await startCloudMock(name);
  onTestFinished(mock.close);
  const cloudOnly = await startTestGateway({ cloud: mock.settings }, { secrets: mock.secrets });
  const file = await toFile(encodeWav(say(1, 2)), 'tones.wav');
  const ask = async (cloudAllowed) =>
    transcribe({ file }, openAi(cloudOnly, (await cloudOnly.addUser({ cloudAllowed })).key));
  await expect(ask(false)).rejects.toMatchObject({ status: 403 });
  expect(mock.calls).toEqual([]);
  expect((await ask(true)).text).toBe('w1 w2');
});
