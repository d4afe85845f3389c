import { readdirSync, readFileSync, statSync } from 'node:fs';
import { tempFolder } from '@saywire/testkit';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { receiveUpload } from './upload.js';

let temporary;
beforeEach(() => {
  vi.unstubAllEnvs();
  temporary = tempFolder();
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, temporary);
});
afterEach(() => expect(readdirSync(temporary)).toEqual([]));

/** Sent in small pieces and with no length, as a chunked request arrives. */
async function form(entries, share = 1) {
  const data = new FormData();
  for (const entry of entries) data.append(...entry);
  const encoded = new Response(data);
  const whole = new Uint8Array(await encoded.arrayBuffer());
  const bytes = whole.subarray(0, whole.length * share);
  const pieces = Array.from({ length: Math.ceil(bytes.length / 999) }, (_, i) =>
    bytes.slice(i * 999, (i + 1) * 999),
  );
  return post(ReadableStream.from(pieces), encoded.headers);
}

const post = (body, headers) =>
  new Request('http://localhost/', { method: 'POST', body, headers, duplex: 'half' });
const file = (bytes, field = 'file') => [field, new Blob([Buffer.alloc(bytes, 7)]), '../réunion.wav'];

test('saves the file privately, with the fields before and after it', async () => {
  const upload = await receiveUpload(await form([['a', '1'], file(300_000), ['a', 'é']]), {
    maxBytes: 300_000,
  });
  expect(readFileSync(upload.path).equals(Buffer.alloc(300_000, 7))).toBe(true);
  expect(upload.fields.getAll('a')).toEqual(['1', 'é']);
  expect(upload.fileName).toBe('réunion.wav');
  if (process.platform !== 'win32') expect(statSync(upload.path).mode & 0o077).toBe(0);
  await upload.dispose();
});

test('waits for an upload that trickles, and gives up on one that stops', async ({ onTestFinished }) => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const { readable, writable } = new TransformStream();
  const sender = writable.getWriter();
  const send = async (text) => {
    await sender.write(Buffer.from(text));
    await new Promise(setImmediate);
  };
  const request = post(readable, { 'content-type': 'multipart/form-data; boundary=x' });
  const outcome = receiveUpload(request, { maxBytes: 1000 }).catch((error) => error);
  await send('--x\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n');
  for (let minute = 0; minute < 3; minute++) {
    vi.advanceTimersByTime(59_000);
    await send('a');
  }
  expect(vi.getTimerCount()).toBe(1);
  vi.advanceTimersByTime(60_000);
  expect(await outcome).toMatchObject({ code: 'timeout', retryable: true });
});

test.each([
  ['a file one byte too large', () => form([file(100_001)]), 'limit_exceeded'],
  ['a stated length far too large', () => post('', { 'content-length': '999999999' }), 'limit_exceeded'],
  ['a huge field', () => form([file(10), ['options', 'x'.repeat(1_100_000)]]), 'limit_exceeded'],
  ['no file', () => form([['options', '{}']]), 'bad_message'],
  ['two files', () => form([file(50_000), file(50_000)]), 'bad_message'],
  ['a file under another name', () => form([file(10, 'audio')]), 'bad_message'],
  ['a form that is cut off', () => form([file(50_000)], 0.5), 'bad_message'],
  ['a body that is not a form', () => post('{}', { 'content-type': 'application/json' }), 'bad_message'],
  ['no body', () => post(), 'bad_message'],
])('refuses %s and leaves nothing behind', async (_, request, code) => {
  await expect(receiveUpload(await request(), { maxBytes: 100_000 })).rejects.toMatchObject({ code });
});
