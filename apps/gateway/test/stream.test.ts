import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { encodeWav } from '@saywire/audio';
import { SaywireClient } from '@saywire/client';
import { checkLinePromises, SaywireError } from '@saywire/protocol';
import { tempFolder } from '@saywire/testkit';
import { beforeAll, describe, expect, it } from 'vitest';
import { eventually, openStream, SECOND, speech, startFakeStt, take } from './fake-stt-server.js';
import { startTestGateway } from './harness.js';

const token = 'the-token-of-this-test';
let stt, gateway, user;
beforeAll(async () => {
  stt = await startFakeStt({ token });
  gateway = await startTestGateway(
    { backends: { servers: [stt.url] } },
    { secrets: { SAYWIRE_SERVICE_TOKEN: token } },
  );
  user = await gateway.addUser();
});

function form(bytes, options = {}) {
  const body = new FormData();
  body.set('options', JSON.stringify(options));
  body.set('file', new Blob([bytes]), 'speech.wav');
  return body;
}

describe('/v1/stream', () => {
  it('relays options, audio, flushes and lines', async () => {
    const stream = await openStream(gateway, user, { language: 'German', words: true });
    stream.write(speech([7, 4000]));
    stream.say('flush');
    stream.write(speech([0, 100], [8, 900]));
    expect(await stream.stop()).toMatchObject({
      type: 'done',
      text: '7x4000 8x900',
      duration: 5000 / SECOND,
    });
    expect(stream.ofType('flushed')).toEqual([{ type: 'flushed', offset: 0.25 }]);
    expect(stream.lines.map(({ provider }) => provider)).toEqual(['own', 'own']);
    expect(stt.starts.at(-1)).toEqual({
      type: 'start',
      language: 'de',
      words: true,
      requestId: expect.any(String),
    });
  });

  it.each([
    ['not_started', null, Buffer.alloc(2)],
    ['bad_message', {}, '{'],
    ['unknown_language', { language: 'klingon' }, ''],
    ['unsupported_format', {}, Buffer.from('OggS....')],
    ['frame_too_large', {}, Buffer.alloc(5 * 1024 * 1024)],
    ['unsupported_option', { providers: ['deepgram'] }, Buffer.alloc(2)],
  ])('answers bad input with %s', async (code, start, frame) => {
    const stream = await openStream(gateway, user, start);
    stream.socket.send(frame);
    expect(await stream.next('error')).toMatchObject({ code, retryable: false });
  });

  it.each([
    new SaywireError('not_ready', 'Still loading.', { retryAfterMs: 500 }),
    new SaywireError('overloaded', 'Behind.', { retryAfterMs: 3000 }),
    new SaywireError('unknown_model', 'No such model.'),
  ])("passes its only server's $code on as it is, and charges nothing", async (error) => {
    const speaker = await gateway.addUser();
    stt.refusal = error;
    const { messages } = await take(gateway, speaker, speech([1, SECOND])).finally(
      () => (stt.refusal = undefined),
    );
    expect(messages).toEqual([{ type: 'error', ...error.toWire(), requestId: expect.any(String) }]);
    const { body } = await speaker.call('GET', '/v1/usage');
    expect(body).toMatchObject({ audioSeconds: { used: 0 }, requestsPerMinute: { used: 0 } });
  });

  it('stops reading while the server does, and loses nothing', async () => {
    const speaker = await gateway.addUser();
    const samples = 1500 * SECOND;
    Object.assign(stt, { isFull: true, hangs: true, heardBytes: 0 });
    const stream = await openStream(gateway, speaker);
    await stream.next('ready');
    stream.write(new Int16Array(samples), 64_000);
    let charged = -1;
    await eventually(async () => {
      const before = charged;
      charged = (await speaker.call('GET', '/v1/usage')).body.audioSeconds.used;
      expect(charged > 0 && charged === before).toBe(true);
    });
    expect(charged).toBeLessThan(samples / SECOND);
    expect(stream.socket.bufferedAmount).toBeGreaterThan(0);
    stt.makeRoom();
    await eventually(() => expect(stt.heardBytes).toBe(2 * samples));
    stt.hangs = false;
    expect((await stream.stop()).type).toBe('done');
  });

  it("ends the server's stream when the client leaves", async () => {
    const stream = await openStream(gateway, user);
    await stream.next('ready');
    stream.socket.terminate();
    await eventually(() => expect(stt.outputs.size).toBe(0));
  });

  it('ends the streams of a key that is revoked, and no others', async () => {
    const leaver = await gateway.addUser();
    const [revoked, kept] = await Promise.all([leaver, user].map((each) => openStream(gateway, each)));
    await Promise.all([revoked.next('ready'), kept.next('ready')]);
    await leaver.call('DELETE', `/v1/keys/${leaver.keyId}`);
    expect(await revoked.next('error')).toMatchObject({ code: 'unauthorized', retryable: false });
    expect((await kept.stop()).type).toBe('done');
  });

  it('tells a stranger why: a program by HTTP, and a page on the socket', async () => {
    await expect(openStream(gateway, {})).rejects.toThrow('401');
    const page = await openStream(gateway, {}, {}, { origin: gateway.url });
    expect(await page.next('error')).toMatchObject({ code: 'unauthorized' });
  });

  it("does not blame the user's key for a wrong service token", async () => {
    const other = await startTestGateway({ backends: { servers: [stt.url] } });
    const { code, message } = await take(other, await other.addUser(), speech([1, 10]));
    expect([code, message]).toEqual(['connection_failed', expect.stringContaining('SAYWIRE_SERVICE_TOKEN')]);
  });
});

describe('/v1/transcribe', () => {
  const wav = encodeWav(speech([5, 800], [0, 800], [6, 400]));

  it('gives a transcript, or its messages', async () => {
    const { body } = await user.call('POST', '/v1/transcribe', form(wav));
    expect(body).toMatchObject({ text: '5x800 6x400', lines: [{ provider: 'own' }, {}] });
    const messages = [];
    const client = new SaywireClient({ url: gateway.url, apiKey: user.key });
    await client.transcribe(new Blob([wav]), {
      listener: { onMessage: (message) => messages.push(message) },
    });
    expect(checkLinePromises(messages).map(({ text }) => text)).toEqual(['5x800', '6x400']);
  });

  it('refuses what is not audio', async () => {
    const { status, body } = await user.call('POST', '/v1/transcribe', form('Dear diary'));
    expect([status, body.error.code]).toEqual([422, 'bad_audio']);
  });

  it("gives a refusal's status and Retry-After, also for NDJSON", async () => {
    stt.refusal = new SaywireError('overloaded', 'Behind.', { retryAfterMs: 2500 });
    const reply = await user.call('POST', '/v1/transcribe', form(wav), { accept: 'application/x-ndjson' });
    stt.refusal = undefined;
    expect([reply.status, reply.headers.get('retry-after')]).toEqual([503, '3']);
  });
});

it('serves the page under a strict policy, and nothing outside its folder', async () => {
  const folder = tempFolder();
  mkdirSync(join(folder, 'pages'));
  writeFileSync(join(folder, 'pages', 'index.html'), '<h1>Saywire</h1>');
  writeFileSync(join(folder, 'private.txt'), 'private');
  const { url, call } = await startTestGateway({}, { staticFolder: join(folder, 'pages') });
  const page = await call('GET', '/');
  expect(page.body).toBe('<h1>Saywire</h1>');
  expect(page.headers.get('content-security-policy')).toMatch(/^default-src 'self';(?!.*unsafe)/);
  for (const path of ['/../private.txt', '/%2e%2e%2fprivate.txt', '/missing']) {
    const [response] = await once(get(url, { path }), 'response');
    expect(response.resume().statusCode).toBe(404);
  }
});

describe('monitoring', () => {
  it("shows the server's download in /readyz, to anyone", async () => {
    expect(await gateway.call('GET', '/readyz')).toMatchObject({ status: 200, body: { model: 'fake' } });
    const body = { state: 'downloading', model: 'fake', download: { receivedBytes: 1, totalBytes: 9 } };
    stt.pages['/readyz'] = body;
    expect(await gateway.call('GET', '/readyz')).toMatchObject({ status: 503, body });
  });
});

describe('enrolled voices', () => {
  const voice = (name, vector = 'AAAA') => ({ name, model: 'm', vector, seconds: 9.5 });

  it("go into their owner's streams that ask for speakers", async () => {
    const owner = await gateway.addUser();
    await owner.call('POST', '/v1/voices', voice('ada'));
    const { body: ada } = await owner.call('POST', '/v1/voices', voice('Ada', 'BBBB'));
    await owner.call('POST', '/v1/voices', voice('Bo'));
    const sent = async (who, start) => (
      await take(gateway, who, speech([1, 9]), start),
      stt.starts.at(-1).voiceprints
    );

    expect(await sent(owner, { speakers: true, voiceprints: [voice('BO', 'CCCC')] })).toEqual([
      voice('BO', 'CCCC'),
      { id: ada.id, ...voice('Ada', 'BBBB') },
    ]);
    expect(await sent(owner, {})).toBeUndefined();
    expect(await sent(user, { speakers: true })).toBeUndefined();

    expect((await user.call('DELETE', `/v1/voices/${ada.id}`)).status).toBe(404);
    expect((await owner.call('DELETE', `/v1/voices/${ada.id}`)).status).toBe(204);
    const { voices } = (await owner.call('GET', '/v1/voices')).body;
    expect(voices).toEqual([
      { id: expect.any(String), name: 'Bo', model: 'm', seconds: 9.5, createdAt: expect.any(String) },
    ]);
    expect((await user.call('GET', '/v1/voices')).body.voices).toEqual([]);
  });
});
