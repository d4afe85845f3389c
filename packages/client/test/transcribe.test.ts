import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { tempFolder } from '@saywire/testkit';
import { expect, test } from 'vitest';
import { SaywireClient } from '../src/index.js';
import { fakeServer } from './fake-server.js';

const line = { id: '1', text: 'Grüße 你好', start: 0, duration: 1, speaker: null, language: 'de' };
const lineMessages = [
  { type: 'line.started', line: { ...line, text: '' } },
  { type: 'line.completed', line },
];
const done = { type: 'done', text: line.text, duration: 2, language: 'de' };

function answer(response, messages) {
  response.writeHead(200, { 'content-type': 'application/x-ndjson' });
  const body = Buffer.from(messages.map((message) => `${JSON.stringify(message)}\n`).join(''));
  for (const byte of body) response.write(Uint8Array.of(byte));
  response.end();
}

async function serve(reply) {
  const forms = [];
  const { url } = await fakeServer({
    async onRequest(request, response) {
      forms.push(await new Response(await buffer(request), { headers: request.headers }).formData());
      reply(response, forms.length);
    },
  });
  return { forms, client: new SaywireClient({ url }) };
}

test('uploads a path with its options, again if the server is not ready', async () => {
  const path = join(tempFolder(), 'réunion 1.wav');
  writeFileSync(path, 'sound');
  const error = { code: 'not_ready', message: 'Warming up.', retryable: true, retryAfterMs: 10 };
  const { client, forms } = await serve((response, attempt) =>
    attempt === 1
      ? response.writeHead(503).end(JSON.stringify({ error }))
      : answer(response, [...lineMessages, done]),
  );
  const heard = [];
  const listener = { onLineCompleted: (line) => heard.push(line) };
  const transcript = await client.transcribe(path, { language: 'German', listener });
  expect(transcript).toEqual({ duration: 2, language: 'de', text: line.text, lines: [line] });
  expect(heard).toEqual([line]);
  expect(forms[1].get('options')).toBe('{"language":"de"}');
  expect([forms[1].get('file').name, await forms[1].get('file').text()]).toEqual(['réunion 1.wav', 'sound']);
});

test.each([
  ['connection_failed', []],
  ['bad_audio', [{ type: 'error', code: 'bad_audio', message: 'Truncated.', retryable: false }]],
])('a reply without done is %s, and keeps the lines so far', async (code, ending) => {
  const { client } = await serve((response) => answer(response, [...lineMessages, ...ending]));
  const error = await client.transcribe(new Blob(['sound'])).catch((error) => error);
  expect([error.code, error.transcript.text, error.audioOffset]).toEqual([code, line.text, 1]);
});

test('an abort cancels a request that is under way', async () => {
  const abort = new AbortController();
  const { client } = await serve(() => abort.abort());
  const result = client.transcribe(new Blob(['sound']), { signal: abort.signal });
  await expect(result).rejects.toMatchObject({ code: 'cancelled' });
});

test('a missing file and a folder are named', async () => {
  const { client } = await serve(() => {});
  await expect(client.transcribe(join(tempFolder(), 'gone.wav'))).rejects.toThrow('gone.wav does not exist');
  await expect(client.transcribe(tempFolder())).rejects.toThrow('is not a file');
});
