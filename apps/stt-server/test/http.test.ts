import { once } from 'node:events';
import { get } from 'node:http';
import { encodeWav } from '@saywire/audio';
import { checkLinePromises, parseServerMessage, transcriptSchema } from '@saywire/protocol';
import { eventually, samplePcm } from '@saywire/testkit';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { WebSocket } from 'ws';
import { concat, connect, metric, post, silence, startFakeServer, take } from './harness.js';

const NDJSON = { headers: { accept: 'application/x-ndjson' } };
const messagesOf = async (response) => (await response.text()).trim().split('\n').map(parseServerMessage);

let server, pcm, wav;
beforeAll(async () => {
  server = await startFakeServer({
    allowedOrigins: ['https://notes.example'],
  });
  const speech = await samplePcm();
  pcm = concat(speech, silence(3), speech);
  wav = encodeWav(pcm);
});
afterAll(() => server.close());

describe('POST /v1/transcribe', () => {
  it('gives the lines that a file stream gives', async () => {
    const { lines, text, duration } = await take(server, pcm, { priority: 'file', language: 'de' });
    const transcript = transcriptSchema.parse(await (await post(server, wav, { language: 'German' })).json());
    expect(transcript).toEqual({ lines, text, duration, language: 'de' });
    expect(lines.length).toBeGreaterThanOrEqual(2);
  });

  it('streams the messages as NDJSON', async () => {
    const messages = await messagesOf(await post(server, wav, undefined, NDJSON));
    expect([messages[0].type, messages.at(-1).type]).toEqual(['ready', 'done']);
    expect(checkLinePromises(messages).length).toBeGreaterThanOrEqual(2);
  });

  it('gives the lines of a truncated file before its error', async () => {
    const messages = await messagesOf(await post(server, wav.subarray(0, wav.length / 2), undefined, NDJSON));
    expect(checkLinePromises(messages)).not.toEqual([]);
    expect(messages.at(-1)).toMatchObject({ type: 'error', code: 'bad_audio' });
  });

  it('tells silence from failure', async () => {
    expect(await (await post(server, encodeWav(silence(2)))).json()).toMatchObject({ text: '', duration: 2 });
    const failed = await post(server, wav, { prompt: 'throw' });
    expect([failed.status, (await failed.json()).error.code]).toEqual([500, 'recognition_failed']);
  });

  it.each([
    ['no file', () => undefined, {}, 400, 'bad_message'],
    ['an empty file', () => new Uint8Array(), {}, 422, 'bad_audio'],
    ['a text file', () => Buffer.from('Dear diary. '.repeat(50)), {}, 422, 'bad_audio'],
    ['options that are not JSON', () => wav, '{', 400, 'bad_message'],
    ['an unknown language', () => wav, { language: 'xx' }, 400, 'unknown_language'],
    ['an unknown model', () => wav, { model: 'other' }, 404, 'unknown_model'],
  ])('answers %s with a typed error', async (_name, file, options, status, code) => {
    for (const init of [{}, NDJSON]) {
      const response = await post(server, file(), options, init);
      expect([response.status, (await response.json()).error.code]).toEqual([status, code]);
    }
  });

  it.each([{}, NDJSON])('stops working for a client that has left (%j)', async (init) => {
    const leaving = new AbortController();
    const reply = post(server, wav, { prompt: 'hold' }, { ...init, signal: leaving.signal });
    await eventually(async () => expect(await metric(server, 'streams', 'file')).toBe(1));
    leaving.abort();
    await expect(reply.then((response) => response.text())).rejects.toThrow(/abort/i);
    await eventually(async () => expect(await metric(server, 'streams', 'file')).toBe(0));
  });
});

describe('origins', () => {
  const statusOf = async (options) => {
    const [response] = await once(get(server.url, options), 'response');
    return response.resume().statusCode;
  };

  it("refuses another site's page and a rebound name, on HTTP and on the socket", async () => {
    for (const headers of [{ origin: 'https://other.example' }, { host: 'other.example' }]) {
      expect(await statusOf({ headers })).toBe(403);
      await expect(connect(server, {}, { headers })).rejects.toThrow(/403/);
    }
  });

  it('lets in its own page and a listed one', async () => {
    const socket = new WebSocket(`${server.url}/v1/stream`, ['saywire', 'bearer.key'], {
      origin: server.url,
    });
    await once(socket, 'open');
    expect(socket.protocol).toBe('saywire');
    socket.close();
    const response = await post(server, wav, {}, { headers: { origin: 'https://notes.example' } });
    expect([response.status, response.headers.get('access-control-allow-origin')]).toEqual([
      200,
      'https://notes.example',
    ]);
  });
});

it('measures waits, stages and model calls', async () => {
  const client = await connect(server);
  client.write(pcm.subarray(0, 24_000));
  await client.next('line.updated');
  await client.stop();
  for (const name of [
    'release_to_text_seconds_count',
    'first_partial_seconds_count',
    'stage_seconds_count',
  ]) {
    expect(await metric(server, name)).toBeGreaterThan(0);
  }
  expect(await metric(server, 'model_calls_total', 'kind="file"')).toBeGreaterThan(0);
});
