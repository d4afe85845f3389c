import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { SAMPLE_PATH, samplePcm } from '@saywire/testkit';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { eventually } from '../fake-stt-server.js';
import { deepgram, deepgramLive } from './clients.js';
import { encoded, likeness, line, LINES, scriptedGateway, TEXT } from './scripted.js';

const { gateway, backend, user, last } = await scriptedGateway();
const sample = await samplePcm();
const wav = readFileSync(SAMPLE_PATH);
const RAW = { encoding: 'linear16', sample_rate: 16000 };
const live = (query = RAW) => deepgramLive(gateway, user.key, query);
const plainSocket = (query, ...rest) =>
  new WebSocket(`${gateway.url.replace('http', 'ws')}/v1/listen?${query}`, ...rest);
const summary = ({ type, channel, start, duration, is_final, speech_final, from_finalize }) =>
  type === 'Results'
    ? [channel.alternatives[0].transcript, start, start + duration, is_final, speech_final, from_finalize]
    : type;

function expectSample(pcm) {
  expect(Math.abs(pcm.length - sample.length)).toBeLessThan(3200);
  expect(likeness(pcm, sample)).toBeGreaterThan(0.9);
}

/** The audio packets of an Ogg file. */
function packetsOf(ogg) {
  const packets = [Buffer.alloc(0)];
  for (let at = 0; at < ogg.length;) {
    const sizes = ogg.subarray(at + 27, at + 27 + ogg[at + 26]);
    at += 27 + sizes.length;
    for (const size of sizes) {
      packets.push(Buffer.concat([packets.pop(), ogg.subarray(at, (at += size))]));
      if (size < 255) packets.push(Buffer.alloc(0));
    }
  }
  return packets.slice(2, -1);
}

beforeEach(() => void (backend.lines = LINES));

describe('prerecorded', () => {
  const { media } = deepgram(gateway, user.key).listen.v1;

  it('gives words, utterances, paragraphs and speakers', async () => {
    const query = {
      model: 'nova-3',
      smart_format: true,
      utterances: true,
      diarize: true,
      detect_language: true,
    };
    const { metadata, results } = await media.transcribeFile(wav, {
      ...query,
      keyterm: ['a&b', 'C++'],
      keywords: ['up:2', 'down:-9'],
    });
    expect(last().start).toMatchObject({ speakers: true, language: 'auto', hotwords: ['a&b', 'C++', 'up'] });
    expect(metadata).toMatchObject({ sha256: createHash('sha256').update(wav).digest('hex'), channels: 1 });
    expect(metadata.model_info[metadata.models[0]].name).toBe('scripted');
    const [{ alternatives, detected_language }] = results.channels;
    expect([alternatives[0].transcript, detected_language]).toEqual([TEXT, 'en']);
    expect(alternatives[0].words[0]).toMatchObject({
      word: 'hello',
      punctuated_word: 'Hello,',
      start: 0.5,
      end: 1,
      speaker: 0,
    });
    expect(alternatives[0].paragraphs.paragraphs).toMatchObject([
      { sentences: [{ text: 'Hello, world.', start: 0.5, end: 1.5 }], num_words: 2, speaker: 0 },
      { speaker: 1 },
    ]);
    expect(results.utterances).toMatchObject([
      { transcript: 'Hello, world.', speaker: 0 },
      { start: 2, end: 3.5, speaker: 1 },
    ]);
  });

  it('takes raw audio, and leaves punctuation out unless asked', async () => {
    const { body } = await user.call(
      'POST',
      '/v1/listen?encoding=mulaw&sample_rate=8000',
      encoded('-ar 8000 -f mulaw'),
    );
    expect(body.results.channels[0].alternatives[0].transcript).toBe("hello world it's c++ <b>time</b>");
    expectSample(last().pcm());
  });

  it('never contacts an address from a request', async () => {
    const url = `${gateway.url}/healthz`;
    const refusal = {
      statusCode: 400,
      body: { err_msg: expect.stringContaining('never contacts an address') },
    };
    await expect(media.transcribeUrl({ url })).rejects.toMatchObject(refusal);
    await expect(media.transcribeFile(wav, { callback: url })).rejects.toMatchObject(refusal);
    await expect(media.transcribeFile(Buffer.from(JSON.stringify({ url })), {})).rejects.toMatchObject(
      refusal,
    );
  });

  it("refuses in Deepgram's shapes", async () => {
    const spent = await gateway.addUser({ plan: { audioSecondsPerMonth: 0 } });
    const refusal = (key, audio, query = {}) =>
      deepgram(gateway, key)
        .listen.v1.media.transcribeFile(audio, query)
        .catch(({ statusCode, body }) => [statusCode, body.err_code]);
    expect(await refusal('wrong', wav)).toEqual([401, 'INVALID_AUTH']);
    expect(await refusal(spent.key, wav)).toEqual([402, 'ASR_PAYMENT_REQUIRED']);
    expect(await refusal(user.key, Buffer.from('not audio'))).toEqual([400, 'Bad Request']);
    expect(await refusal(user.key, wav, { redact: 'pci' })).toEqual([400, 'Bad Request']);
  });
});

describe('live', () => {
  it.each([
    ['-f s16le', RAW],
    ['-ar 44100 -ac 2 -f s16le', { ...RAW, sample_rate: 44100, channels: 2 }],
    ['-ar 12347 -ac 3 -f s16le', { ...RAW, sample_rate: 12347, channels: 3 }],
    ['-ar 24000 -f f32le', { encoding: 'linear32', sample_rate: 24000 }],
    ['-ar 8000 -f alaw', { encoding: 'alaw', sample_rate: 8000 }],
    ['-ar 22050 -c:a pcm_s24le -f wav', RAW],
    ['-c:a libopus -f webm', {}],
    ['-f flac', { encoding: 'flac', sample_rate: 16000 }],
    ['-f mp3', {}],
    ['-f adts', {}],
  ])('hears %s while the stream is open', async (options, query) => {
    const session = await live(query);
    session.send(encoded(options));
    await eventually(() => expect(last().pcm().length).toBeGreaterThan(sample.length / 2));
    expect(await session.finish()).toBe(1000);
    expectSample(last().pcm());
  });

  it('hears bare AMR frames', async () => {
    const session = await live({ encoding: 'amr-wb', sample_rate: 16000 });
    // Few builds of ffmpeg can encode it. These are 100 frames of 20 ms, at the lowest rate.
    session.send(Buffer.alloc(100 * 18, Buffer.concat([Buffer.of(4)], 18)));
    expect(await session.finish()).toBe(1000);
    expect(last().pcm()).toHaveLength(32_000);
  });

  it('hears bare Opus packets', async () => {
    const session = await live({ encoding: 'opus', sample_rate: 48000 });
    for (const packet of packetsOf(encoded('-ac 2 -c:a libopus -b:a 128k -f ogg')))
      session.socket.sendMedia(packet);
    expect(await session.finish()).toBe(1000);
    expectSample(last().pcm());
  });

  it('sends interim results, finals without gaps, the events of a pause, and Metadata', async () => {
    backend.lines = [];
    const query = {
      ...RAW,
      punctuate: true,
      interim_results: true,
      vad_events: true,
      endpointing: 1500,
      utterance_end_ms: 2000,
    };
    const session = await live(query);
    const { send, say } = last();
    send({ type: 'line.started', line: { ...LINES[0], text: '' } });
    send({ type: 'line.updated', line: { ...LINES[0], text: 'Hello', words: undefined }, textChanged: true });
    send({ type: 'line.completed', line: LINES[0] });
    say(line(2, 'Yes.', 2.5));
    send({ type: 'settled', offset: 6 });
    session.socket.sendKeepAlive({ type: 'KeepAlive' });
    await session.finish();
    expect(session.messages.map(summary)).toEqual([
      'SpeechStarted',
      ['Hello', 0, 1.5, false, false, false],
      ['Hello, world.', 0, 1.5, true, false, false],
      'SpeechStarted',
      ['Yes.', 1.5, 3, true, false, false],
      ['', 3, 3, true, true, false],
      'UtteranceEnd',
      ['', 3, 6, true, false, false],
      'Metadata',
    ]);
    expect(session.messages[1].channel.alternatives[0].words).toMatchObject([
      { word: 'hello', start: 0.5, end: 1.5 },
    ]);
    expect(session.messages.at(-1)).toMatchObject({
      duration: 0,
      channels: 0,
      sha256: createHash('sha256').digest('hex'),
    });
  });

  it('answers each Finalize, after the audio before it', async () => {
    backend.lines = [];
    const session = await live();
    last().atFlush.push(line(1, 'One', 0), line(2, 'Two', 1));
    session.send(Buffer.alloc(64000));
    for (let i = 0; i < 2; i++) session.socket.sendFinalize({ type: 'Finalize' });
    await session.finish();
    expect(session.messages.map(summary)).toEqual([
      ['one', 0, 0.5, true, true, false],
      ['two', 0.5, 2, true, true, true],
      ['', 2, 2, true, false, true],
      'Metadata',
    ]);
  });

  it.each(['token', 'bearer'])(
    "takes a browser's key as the subprotocol %s, and cancels when it leaves",
    async (form) => {
      const socket = plainSocket('', [form, user.key]);
      await once(socket, 'open');
      expect(socket.protocol).toBe(form);
      socket.terminate();
      await eventually(() => expect(last().cancelled).toBe(true));
    },
  );

  it.each([
    ['encoding=linear16', 400, 'needs sample_rate'],
    ['encoding=linear16&sample_rate=1', 400, 'sample_rate'],
    ['callback=x', 400, 'never contacts'],
    ['model=nonesuch', 404, 'no model'],
  ])('refuses the upgrade for %s', async (query, statusCode, reason) => {
    const socket = plainSocket(query, { headers: { authorization: `Token ${user.key}` } });
    const [request, response] = await once(socket, 'unexpected-response');
    expect(response).toMatchObject({ statusCode, headers: { 'dg-error': expect.stringContaining(reason) } });
    request.destroy();
  });

  it('closes with 1008 for audio that cannot be decoded, and 1011 when nothing comes', async () => {
    const headers = { authorization: `Token ${user.key}` };
    const closing = async (socket) => (await once(socket, 'close')).map(String);
    const noise = plainSocket('', { headers });
    await once(noise, 'open');
    noise.send(Buffer.alloc(200_000, 'no container'));
    expect(await closing(noise)).toEqual(['1008', 'DATA-0000']);

    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    onTestFinished(() => vi.useRealTimers());
    const idle = plainSocket('', { headers });
    await once(idle, 'open');
    vi.advanceTimersByTime(13_000);
    expect(await closing(idle)).toEqual(['1011', 'NET-0001']);
  });
});
