import { LIMITS } from '@saywire/protocol';
import { bytesOf, eventually, samplePcm } from '@saywire/testkit';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { concat, connect, metric, silence, startFakeServer, take } from './harness.js';

let server, speech, twoLines;
beforeAll(async () => {
  [server, speech] = await Promise.all([
    startFakeServer({}, { keepAliveMs: 200, pingIntervalMs: 2000 }),
    samplePcm(),
  ]);
  twoLines = concat(silence(0.5), speech, silence(1.5), speech);
});
afterAll(() => server.close());

describe('lines', () => {
  it('gives the engine the same audio for any frame size, split samples included', async () => {
    const sizes = [3200, 333, 1023, 1025, 64_001, LIMITS.audioFrameBytes];
    const takes = await Promise.all(sizes.map((size) => take(server, twoLines, {}, size)));
    expect(takes[0].lines.length).toBeGreaterThanOrEqual(2);
    for (const { lines } of takes) expect(lines).toEqual(takes[0].lines);
  });

  it('drops half a sample at the end', async () => {
    const client = await connect(server);
    client.write(speech);
    client.socket.send(Buffer.of(7));
    expect((await client.stop()).text).toBe((await take(server, speech)).text);
  });

  it('completes a line at a pause, without a flush', async () => {
    const client = await connect(server);
    client.write(concat(speech, silence(1)));
    expect((await client.next('line.completed')).line).toMatchObject({
      id: '1',
      speaker: null,
      language: 'en',
    });
    await client.stop();
  });

  it('keeps every sample up to a release in mid-word, wherever in a frame it falls', async () => {
    const [{ start }] = (await take(server, speech)).lines;
    const loudest = speech.indexOf(Math.max(...speech.subarray(Math.round((start + 0.8) * 16_000), 40_000)));
    for (const extra of [0, 1, 100, 255, 256, 400, 511]) {
      const { lines } = await take(server, speech.subarray(0, loudest + extra));
      const line = lines.at(-1);
      expect(line.start + line.duration).toBeCloseTo((loudest + extra) / 16_000, 2);
      expect(Number(line.text.split(':')[0])).toBe(loudest + extra - Math.round(line.start * 16_000));
    }
  });

  it('answers each flush in order, and hears each take as it would on a new stream', async () => {
    const alone = await take(server, speech);
    const client = await connect(server);
    for (let i = 0; i < 3; i++) {
      client.write(speech);
      client.say('flush');
    }
    client.say('flush');
    expect((await client.stop()).text).toBe([alone.text, alone.text, alone.text].join(' '));
    const offsets = client.ofType('flushed').map(({ offset }) => Math.round(offset / alone.duration));
    expect(offsets).toEqual([1, 2, 3, 3]);
    expect(await client.closed).toBe(1000);
  });

  it('sends partials while speech goes on, and none when they are off', async () => {
    const client = await connect(server);
    client.write(speech.subarray(0, 24_000));
    expect(await client.next('line.updated')).toMatchObject({ textChanged: true });
    await client.stop();
    expect((await take(server, speech, { partials: false })).messages.map(({ type }) => type)).not.toContain(
      'line.updated',
    );
  });

  it('puts word times inside their line, in stream time', async () => {
    const { lines } = await take(server, twoLines, { words: true });
    const { start, duration, words } = lines.at(-1);
    expect(words[0].start).toBeCloseTo(start + 0.1, 2);
    expect(words[0].end).toBeCloseTo(start + duration, 2);
  });

  it('makes no model calls for silence, and settles it', async () => {
    const before = await metric(server, 'model_calls_total');
    const { messages, lines, duration } = await take(server, silence(60));
    expect({ lines, duration }).toEqual({ lines: [], duration: 60 });
    expect(messages.findLast(({ type }) => type === 'settled').offset).toBeGreaterThan(50);
    expect(await metric(server, 'model_calls_total')).toBe(before);
  });

  it('keeps every line of a 20-minute session', async () => {
    const turn = concat(speech, silence(20 - speech.length / 16_000));
    const perTurn = (await take(server, turn)).lines.length;
    const { lines, text } = await take(server, concat(...Array(60).fill(turn)), {}, 32_000);
    expect(lines.length).toBeGreaterThanOrEqual(60);
    expect(new Set(lines.map(({ start }) => Math.floor((start + 0.5) / 20))).size).toBe(60);
    expect(lines.length).toBeLessThanOrEqual(60 * (perTurn + 1));
    expect(text).toBe(lines.map((line) => line.text).join(' '));
  });

  it('carries on the id, the line numbers and the clock of a resumed stream', async () => {
    const resume = { streamId: 'abc', offset: 100, completedLines: 7 };
    const { messages, lines, duration } = await take(server, speech, { resume });
    expect(messages[0]).toEqual({ type: 'ready', streamId: 'abc', model: 'fake', device: 'cpu' });
    expect(lines[0].id).toBe('8');
    expect(lines[0].start).toBeGreaterThanOrEqual(100);
    expect(duration).toBeCloseTo(100 + speech.length / 16_000, 2);
  });

  it('discards the open line on cancel', async () => {
    const client = await connect(server, { prompt: 'hold' });
    client.write(speech);
    await client.next('line.started');
    client.say('cancel');
    expect(await client.closed).toBe(1000);
    expect([...client.lines, ...client.ofType('done')]).toEqual([]);
  });
});

describe('bad input', () => {
  const start = (fields) => JSON.stringify({ type: 'start', ...fields });
  it.each([
    ['bad JSON', ['{"type":'], 'bad_message'],
    ['an unknown message', [start(), '{"type":"dance"}'], 'bad_message'],
    ['a second start', [start(), start()], 'bad_message'],
    ['audio before start', [Buffer.alloc(640)], 'not_started'],
    ['flush before start', ['{"type":"flush"}'], 'not_started'],
    ['an unknown language', [start({ language: 'klingon' })], 'unknown_language'],
    ['a wrong sample rate', [start({ sampleRate: 44_100 })], 'unsupported_format'],
    ['float samples', [start({ encoding: 'pcm_f32le' })], 'unsupported_format'],
    ['WebM instead of PCM', [start(), Buffer.from('1a45dfa39f428681', 'hex')], 'unsupported_format'],
    ['an unknown model', [start({ model: '../other' })], 'unknown_model'],
    ['a language that the model lacks', [start({ language: 'fr' })], 'unsupported_option'],
    ['a task that the model lacks', [start({ task: 'translate' })], 'unsupported_option'],
    ['oversized audio', [start(), Buffer.alloc(LIMITS.audioFrameBytes + 1)], 'frame_too_large'],
    ['oversized text', [' '.repeat(LIMITS.textFrameBytes + 1)], 'frame_too_large'],
  ])('answers %s with a typed error, and harms no other stream', async (_name, frames, code) => {
    const [bystander, client] = await Promise.all([connect(server), connect(server, null)]);
    bystander.write(speech);
    for (const frame of frames) client.socket.send(frame);
    expect(await client.closed).toBe(code === 'frame_too_large' ? 1009 : 1008);
    expect(client.messages.at(-1)).toMatchObject({ type: 'error', code, retryable: false });
    expect((await bystander.stop()).text).not.toBe('');
  });

  it('reports a failed recognition as an error, never as silence', async () => {
    const client = await connect(server, { prompt: 'throw' });
    client.write(speech);
    client.say('stop');
    await client.closed;
    expect(client.messages.at(-1)).toMatchObject({ type: 'error', code: 'recognition_failed' });
    expect(client.lines).toEqual([]);
  });
});

describe('connections', () => {
  it('keeps a silent client through a long pause, and drops one that answers no pings', async () => {
    const [quiet, dead] = await Promise.all([connect(server), connect(server, {}, { autoPong: false })]);
    expect(await dead.closed).toBe(1006);
    expect(quiet.ofType('settled').length).toBeGreaterThan(0);
    quiet.write(speech);
    expect((await quiet.stop()).text).not.toBe('');
  });

  it('stops reading from a sender that is far ahead, and loses nothing', async () => {
    server.script('gate', 'shut');
    const before = await metric(server, 'audio_seconds_total');
    const turns = 100;
    const audio = concat(...Array(turns).fill(concat(speech, silence(1))));
    const client = await connect(server, { prompt: 'hold' });
    client.write(audio, 32_000);
    await client.next('settled', 5);
    expect((await metric(server, 'audio_seconds_total')) - before).toBeLessThan(audio.length / 16_000 / 2);
    server.script('gate', 'open');
    expect((await client.stop()).duration).toBeCloseTo(audio.length / 16_000, 2);
    expect(client.lines.length).toBeGreaterThanOrEqual(turns);
  });

  it('drops a client that has stopped reading', async () => {
    await eventually(async () => expect(await metric(server, 'streams')).toBe(0));
    const client = await connect(server, { prompt: 'ramble' });
    await client.next('ready');
    client.socket.pause();
    // Its audio keeps coming, so it is not taken for dead.
    await eventually(async () => {
      client.write(concat(speech.subarray(0, 16_000), silence(1)));
      expect(await metric(server, 'streams')).toBe(0);
    });
    client.socket.terminate();
  });

  it('admits 1,000 idle streams, which cause no work for the models', async () => {
    const before = await metric(server, 'model_calls_total');
    const idle = [];
    while (idle.length < 1000)
      idle.push(...(await Promise.all(Array.from({ length: 100 }, () => connect(server)))));
    await Promise.all(idle.map((client) => client.next('ready')));
    expect(await metric(server, 'model_calls_total')).toBe(before);
    expect((await take(server, speech)).text).not.toBe('');
    for (const { socket } of idle) socket.terminate();
  });

  it('keeps nothing of 1,000 streams that were dropped in mid-line, with and without hotwords', async () => {
    const opening = bytesOf(speech.subarray(0, 16_000));
    const drop = async (_, index) => {
      const client = await connect(server, { prompt: 'hold', hotwords: index % 2 ? ['Saywire'] : [] });
      client.socket.send(opening);
      await client.next('line.started');
      client.socket.terminate();
    };
    server.script('gate', 'shut');
    for (let round = 0; round < 20; round++) await Promise.all(Array.from({ length: 50 }, drop));
    await eventually(async () => expect(await metric(server, 'streams')).toBe(0));
    const { scheduler } = server.service.models.pools[0];
    await eventually(() =>
      expect([scheduler.queued.size, ...scheduler.slots.map(({ tasks }) => tasks.size)]).toEqual([0, 0, 0]),
    );
    expect(server.service.voice.waiting.size).toBe(0);
  });
});
