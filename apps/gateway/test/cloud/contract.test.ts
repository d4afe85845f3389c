import { once } from 'node:events';
import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { CLOUD_PROVIDERS } from '../../src/backends/cloud/settings.js';
import { provider } from './drive.js';
import { say, silence, tone } from './tones.js';

const join = (...parts) => Buffer.concat(parts);

describe.each(CLOUD_PROVIDERS)('%s', (name) => {
  it('gives lines with word times, from audio cut inside samples', async () => {
    const { stream, finish, messages } = (await provider(name)).open({ language: 'en', words: true });
    const audio = join(silence(1), say(1, 2), silence(2), say(3));
    for (let i = 0; i < audio.length; i += 777) stream.write(audio.subarray(i, i + 777));
    const { lines, done } = await finish();
    expect(messages[0]).toMatchObject({ type: 'ready', device: 'cloud' });
    expect(lines.map(({ id, text, language }) => [id, text, language])).toEqual([
      ['1', 'w1 w2', 'en'],
      ['2', 'w3', 'en'],
    ]);
    const times = lines.flatMap((line) => line.words.flatMap(({ start, end }) => [start, end]));
    expect(times).toEqual([1, 1.4, 1.5, 1.9, 4, 4.4]);
    expect(done).toEqual({ type: 'done', text: 'w1 w2 w3', duration: 4.5, language: 'en' });
  });

  it('carries ids and times on from a resume, with speech from the first sample', async () => {
    const resume = { streamId: 'earlier', offset: 100.25, completedLines: 7 };
    const { finish, messages } = (await provider(name)).open({ resume, words: true });
    const { lines, done } = await finish(say(4, 5));
    expect(messages[0].streamId).toBe('earlier');
    expect(lines).toMatchObject([{ id: '8', text: 'w4 w5', start: 100.25, words: [{}, { start: 100.75 }] }]);
    expect(done.duration).toBe(101.25);
  });

  it('completes the open line at each flush, and goes on', async () => {
    const { stream, finish, messages, until } = (await provider(name)).open();
    stream.flush();
    stream.write(join(say(1), tone(2, 0.33)));
    stream.flush();
    stream.flush();
    stream.write(say(3));
    await until('flushed', ({ offset }) => offset > 0);
    await finish(say(4));
    const told = messages.filter(({ type }) => type === 'flushed' || type === 'line.completed');
    expect(told.map((message) => message.line?.text ?? message.offset)).toEqual([
      0,
      'w1 w2',
      0.83,
      0.83,
      'w3 w4',
    ]);
  });

  it('starts a line while it is spoken, and completes it at the pause', async () => {
    const { stream, until } = (await provider(name)).open();
    stream.write(say(1, 2));
    await until('line.started');
    stream.write(silence(1.2));
    expect((await until('line.completed')).line.text).toBe('w1 w2');
    stream.cancel();
  });

  it('calls nobody for a stream with no audio, and hears nothing in silence', async () => {
    const { open, mock } = await provider(name);
    expect((await open().finish()).done).toEqual({ type: 'done', text: '', duration: 0, language: null });
    expect(mock.calls).toEqual([]);
    expect(await open().finish(silence(3))).toMatchObject({ lines: [], done: { text: '', duration: 3 } });
  });

  it('ends once on cancel, lets go of the provider, and ignores what follows', async () => {
    const { open, mock } = await provider(name);
    mock.hangs = true;
    const { stream, ends, messages } = open();
    stream.write(join(say(1), silence(1)));
    await once(mock.events, 'request');
    const told = messages.length;
    stream.cancel();
    stream.write(say(2));
    stream.stop();
    stream.cancel();
    await once(mock.events, 'closed');
    expect([ends, messages.length]).toEqual([[undefined], told]);
  });

  it('keeps hints within its limits, and the first of them', async () => {
    const { open, mock } = await provider(name);
    const odd = ['a<b>&c=d', 'one two three four five six', 'x'.repeat(100), '', '语音识别', 'two\nlines'];
    const hotwords = ['Saywire', ...odd, ...Array.from({ length: 990 }, (_, i) => `Kubernetes${i}`)];
    const { done } = await open({ hotwords, prompt: '很长的\n提示'.repeat(600) }).finish(say(1));
    expect(done.text).toBe('w1');
    expect(mock.calls[0].hints).toContain('Saywire');
    expect(mock.calls[0].hints).not.toContain('\ufffd');
    expect(mock.calls[0].url).not.toContain(mock.key);
  });

  it.each([
    [400, 'provider_refused', false],
    [401, 'provider_refused', false],
    [402, 'provider_refused', false],
    [307, 'provider_refused', false],
    [429, 'overloaded', true],
    [503, 'provider_failed', true],
    [504, 'timeout', true],
  ])('reads status %i as %s, and repeats no secret', async (status, code, retryable) => {
    const { open, mock } = await provider(name);
    const body = { error: { message: `Bad key ${mock.key}`, code: mock.key } };
    mock.refusals.push({ status, body, headers: { 'retry-after': '7', location: '/elsewhere' } });
    const { error } = await open().finish(say(1));
    expect(error).toMatchObject({ code, retryable, retryAfterMs: 7000 });
    expect(inspect(error, { depth: 9 })).not.toContain(mock.key);
  });

  it('gives up on a provider that hangs or is gone', async () => {
    const { open, mock } = await provider(name, { timeoutMs: 100 });
    mock.hangs = true;
    expect((await open().finish(say(1))).error).toMatchObject({ code: 'timeout', retryable: true });
    const gone = await provider(name);
    await gone.mock.close();
    expect((await gone.open().finish(say(1))).error).toMatchObject({
      code: 'connection_failed',
      retryable: true,
    });
  });

  it('translates, or refuses at once', async () => {
    const { open, mock } = await provider(name);
    const options = { task: 'translate', language: 'de' };
    if (name !== 'openai') return expect(() => open(options)).toThrow(`${name} cannot translate`);
    expect((await open(options).finish(say(1))).done.text).toBe('w1');
    expect(mock.calls[0].url).toBe('/v1/audio/translations');
  });
});
