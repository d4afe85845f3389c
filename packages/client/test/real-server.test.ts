import { checkLinePromises } from '@saywire/protocol';
import { SAMPLE_PATH, samplePcm, startRelay, startSaywire } from '@saywire/testkit';
import { beforeAll, expect, test } from 'vitest';
import { formatTranscript, SaywireClient } from '../src/index.js';
import { next } from './fake-server.js';

const wordsOf = (text) => text.toLowerCase().match(/[a-z']+/g);
const options = { language: 'en', words: true };

let server, pcm, unbroken;

beforeAll(async () => {
  server = await startSaywire(['--workers', '1']);
  // Twice over with a pause, so that a break can fall after a completed line.
  const sample = await samplePcm();
  pcm = new Int16Array(2 * sample.length + 32_000);
  pcm.set(sample);
  pcm.set(sample, pcm.length - sample.length);
  const stream = new SaywireClient({ url: server.url }).stream(options);
  stream.write(pcm);
  unbroken = await stream.stop();
});

/** Streams up to the middle of the nth "short", breaks once that line has partial text, and streams the rest. */
async function breakMidWord(nth, breakIt) {
  const relay = await startRelay(server.url);
  const stream = new SaywireClient({ url: relay.url, reconnectForMs: 170_000 }).stream(options);
  const messages = [];
  stream.addListener({ onMessage: (message) => messages.push(message) });
  const word = unbroken.lines.flatMap((line) => line.words).filter(({ text }) => /short/i.test(text))[nth];
  const line = unbroken.lines.findLast(({ start }) => start <= word.start);
  const cutAt = Math.round(((word.start + word.end) / 2) * 16_000);
  stream.write(pcm.subarray(0, cutAt));
  while ((await next(stream, 'onLineTextChanged'))[0].id !== line.id);
  const lost = next(stream, 'onConnectionChanged');
  await breakIt(relay);
  expect((await lost)[0]).toBe('reconnecting');
  stream.write(pcm.subarray(cutAt));
  const transcript = await stream.stop();
  expect(wordsOf(transcript.text)).toEqual(wordsOf(unbroken.text));
  expect(transcript.duration).toBeCloseTo(unbroken.duration);
  expect(checkLinePromises(messages).filter(({ text }) => text)).toEqual(transcript.lines);
}

test('a file becomes subtitles', async () => {
  const transcript = await new SaywireClient({ url: server.url }).transcribe(SAMPLE_PATH, { words: true });
  expect(transcript.text).toMatch(/welcome.*words appear on the screen/i);
  expect(formatTranscript(transcript, 'srt')).toMatch(/^1\n00:00:00,\d{3} --> 00:00:0\d,\d{3}\nHello/);
});

test.each([0, 1])('a socket cut mid-word in sentence %i gives the same words', (nth) =>
  breakMidWord(nth, (relay) => relay.cut(server.url)),
);

test('a server killed mid-word and restarted gives the same words', () =>
  breakMidWord(1, async (relay) => {
    await server.stop('SIGKILL');
    server = await startSaywire(['--workers', '1']);
    relay.cut(server.url);
  }));
