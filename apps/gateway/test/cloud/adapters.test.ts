import { once } from 'node:events';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { createCloudBackends } from '../../src/backends/cloud/cloud-backends.js';
import { cloudSettingsSchema } from '../../src/backends/cloud/settings.js';
import { provider } from './drive.js';
import { volcengineError } from './streaming-mocks.js';
import { say, silence } from './tones.js';

const join = (...parts) => Buffer.concat(parts);
const range = (count) => Array.from({ length: count }, (_, i) => i);
const hiss = (seconds, level) =>
  Buffer.from(Int16Array.from({ length: seconds * 16000 }, (_, i) => Math.sin(i * i) * level).buffer);

function fakeIntervals() {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => vi.useRealTimers());
}

describe('settings', () => {
  it('turns nothing on for a key alone, and names the variable that is missing', () => {
    expect(createCloudBackends(cloudSettingsSchema.parse({}), () => 'a-key').size).toBe(0);
    const settings = cloudSettingsSchema.parse({ groq: { enabled: true } });
    expect(() => createCloudBackends(settings, () => undefined)).toThrow('GROQ_API_KEY is not set');
    expect(() => createCloudBackends(settings, () => 'a\nkey')).toThrow('GROQ_API_KEY holds spaces');
  });

  it.each([{ baseUrl: 'https://me:key@host' }, { baseUrl: 'https://host?key=1' }, { apiKeyEnv: 'sk-123' }])(
    'refuses a secret in %o',
    (openai) => expect(cloudSettingsSchema.safeParse({ openai }).success).toBe(false),
  );
});

describe('a line at a time', () => {
  it('uploads neither silence nor steady noise, and settles through them', async () => {
    const { open, mock } = await provider('groq');
    for (const audio of [silence(30), hiss(30, 300)]) {
      const { stream, messages, finish } = open();
      stream.write(audio);
      expect(messages.at(-1)).toEqual({ type: 'settled', offset: 28 });
      await finish();
    }
    expect(mock.calls).toEqual([]);
  });

  it('cuts a long speech between words, and holds the writer back meanwhile', async () => {
    const { stream, events, finish } = (await provider('google')).open();
    stream.write(say(...range(300)));
    expect(stream.isFull).toBe(true);
    await once(events, 'room');
    const { done } = await finish();
    expect(done.text).toBe(
      range(300)
        .map((i) => `w${i}`)
        .join(' '),
    );
  });

  it('reports lines in order when their answers are not', async () => {
    const { open, mock } = await provider('elevenlabs');
    const waiting = [];
    mock.beforeReply = ({ pcm }) =>
      new Promise((reply) => {
        if (waiting.push({ reply, bytes: pcm.length }) < 2) return;
        waiting.sort((a, b) => a.bytes - b.bytes);
        mock.events.once('closed', waiting[1].reply);
        waiting[0].reply();
      });
    const { lines } = await open().finish(join(say(1, 2, 3), silence(1), say(4)));
    expect(lines.map(({ text, language }) => [text, language])).toEqual([
      ['w1 w2 w3', 'en'],
      ['w4', 'en'],
    ]);
  });

  it.each(['openai', 'groq'])(
    '%s: noise does not paste the dictionary, and spoken terms survive',
    async (name) => {
      const { open } = await provider(name);
      const hotwords = ['w3', 'w2', 'w1', ...range(497).map((i) => `Term${i}`)];
      expect((await open({ hotwords }).finish(join(silence(1), hiss(1, 900)))).done.text).toBe('');
      expect((await open({ hotwords }).finish(say(1))).done.text).toBe('w1');
      expect((await open({ hotwords }).finish(say(1, 2, 3))).done.text).toBe('w1 w2 w3');
    },
  );

  it('waits out a busy provider for a file, but not an empty account', async () => {
    const { open, mock } = await provider('openai');
    const busy = { status: 429, headers: { 'retry-after-ms': '1' } };
    mock.refusals.push(busy, busy);
    expect((await open({ priority: 'file' }).finish(say(1))).done.text).toBe('w1');
    mock.refusals.push({ ...busy, body: { error: { code: 'insufficient_quota' } } });
    const { error } = await open({ priority: 'file' }).finish(say(1));
    expect(error).toMatchObject({ code: 'provider_refused', message: expect.stringContaining('no credit') });
  });

  it('takes a reply of another shape as a fault', async () => {
    const { open, mock } = await provider('openai');
    mock.refusals.push({ status: 200, body: '<html>' });
    expect((await open().finish(say(1))).error.code).toBe('provider_failed');
  });

  it.each([
    [{}, 'en-US'],
    [{ language: 'de' }, 'de-DE'],
    [{ language: 'zh', script: 'traditional' }, 'cmn-Hant-TW'],
    [{ languages: ['pt', 'en'] }, 'pt-BR'],
  ])('gives Google a locale for %o', async (options, locale) => {
    const { open, mock } = await provider('google');
    await open(options).finish(say(1));
    expect(mock.calls[0].language).toBe(locale);
  });
});

describe('streaming', () => {
  it.each(['deepgram', 'volcengine'])('%s: gives partials, and fails when the socket drops', async (name) => {
    const { open, mock } = await provider(name);
    const { stream, until, ended } = open();
    stream.write(say(1, 2));
    await until('line.updated', ({ line }) => line.text === 'w1 w2');
    for (const socket of mock.sockets.clients) socket.terminate();
    expect(await ended).toMatchObject({ code: 'connection_failed', retryable: true });
  });

  it('flushes Deepgram on one connection, or by closing it when Finalize gets no answer', async () => {
    for (const ignoresFinalize of [false, true]) {
      const { open, mock } = await provider('deepgram');
      Object.assign(mock, { ignoresFinalize });
      const { stream, finish } = open();
      stream.write(say(1));
      stream.flush();
      const { lines } = await finish(say(2));
      expect(lines.map(({ text, start }) => [text, start])).toEqual([
        ['w1', 0],
        ['w2', 0.5],
      ]);
      if (ignoresFinalize) expect(mock.calls[0].controls).toEqual(['Finalize', 'CloseStream']);
    }
  });

  it("splits Deepgram's results where the speaker changes", async () => {
    const { lines } = await (await provider('deepgram')).open({ speakers: true }).finish(say(1, 2, 9));
    expect(lines.map(({ text, speaker }) => [text, speaker.index])).toEqual([
      ['w1 w2', 0],
      ['w9', 1],
    ]);
  });

  it('keeps Deepgram and the client alive while no audio comes', async () => {
    fakeIntervals();
    const { open, mock } = await provider('deepgram');
    const { stream, until, finish } = open();
    stream.write(say(1));
    await until('line.updated');
    vi.advanceTimersByTime(5000);
    await until('settled');
    await finish();
    expect(mock.calls[0].controls).toEqual(['KeepAlive', 'CloseStream']);
  });

  it('finishes an idle Volcengine connection, and opens another for later audio', async () => {
    fakeIntervals();
    const { open, mock } = await provider('volcengine');
    const { stream, until, finish } = open();
    stream.write(say(1));
    await until('line.updated');
    vi.advanceTimersByTime(5000);
    await until('line.completed');
    expect((await finish(say(2))).lines).toMatchObject([{ text: 'w1' }, { text: 'w2', start: 0.5 }]);
    expect(mock.calls).toHaveLength(2);
  });

  it('settles a long silence that the provider says nothing about', async () => {
    const { open, mock } = await provider('deepgram');
    mock.hangs = true;
    mock.sockets.on('headers', () =>
      queueMicrotask(() => {
        for (const socket of mock.sockets.clients)
          socket.on(
            'message',
            (data, isBinary) => !isBinary && `${data}`.includes('Close') && socket.close(1000),
          );
      }),
    );
    const { stream, until } = open();
    stream.write(silence(61));
    expect(stream.isFull).toBe(true);
    expect((await until('settled', ({ offset }) => offset > 0)).offset).toBe(60);
    stream.cancel();
  });

  it.each([
    [55000031, 'overloaded', true],
    [55000000, 'provider_failed', true],
    [45000001, 'provider_refused', false],
  ])("reads Volcengine's error %i as %s", async (number, code, retryable) => {
    const { open, mock } = await provider('volcengine');
    const { stream, ended, until } = open();
    stream.write(say(1));
    await until('line.started');
    for (const socket of mock.sockets.clients) socket.send(volcengineError(number, mock.key));
    expect(await ended).toMatchObject({ code, retryable, message: expect.not.stringContaining(mock.key) });
  });

  it('refuses a language that Volcengine would hear as another', async () => {
    const { open } = await provider('volcengine');
    expect(() => open({ language: 'de' })).toThrow('volcengine cannot stream German');
  });
});
