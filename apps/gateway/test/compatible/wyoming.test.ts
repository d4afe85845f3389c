import { connect } from 'node:net';
import { samplePcm } from '@saywire/testkit';
import { expect, it } from 'vitest';
import { encodeEvent, readEvents } from '../../src/compatible/wyoming/events.js';
import { caller, startTestGateway } from '../harness.js';
import { encoded, likeness, scriptedGateway, TEXT } from './scripted.js';

const first = await startTestGateway();
const home = await first.addUser({ name: 'home' });
await first.addUser({ name: 'spent', plan: { audioSecondsPerMonth: 0 } });
await first.close();
const { gateway, last } = await scriptedGateway({ wyoming: { port: 0, user: 'home' } }, first.shared);
const sample = await samplePcm();
const USUAL = { rate: 16000, width: 2, channels: 1 };

async function exchange(frames, url = gateway.wyomingUrl) {
  const socket = connect(Number(new URL(url).port), '127.0.0.1');
  socket.end(Buffer.concat(frames));
  const events = [];
  for await (const { type, data } of readEvents(socket)) events.push({ type, ...data });
  return events;
}

const utterance = (format, audio) => [
  encodeEvent('audio-start', format),
  encodeEvent('audio-chunk', { ...format, timestamp: null }, audio.subarray(0, 1001)),
  encodeEvent('audio-chunk', format, audio.subarray(1001)),
  encodeEvent('audio-stop', {}),
];

it('is off without a port, and needs a user that exists', async () => {
  expect(first.wyomingUrl).toBeUndefined();
  await expect(startTestGateway({ wyoming: { port: 0 } })).rejects.toThrow('wyoming.user');
  await expect(startTestGateway({ wyoming: { port: 0, user: 'nobody' } })).rejects.toThrow('wyoming.user');
});

it.each([
  ['-ar 8000 -f u8', { rate: 8000, width: 1, channels: 1 }],
  ['-ar 22050 -ac 2 -f s24le', { rate: 22050, width: 3, channels: 2 }],
  ['-ar 48000 -f s32le', { rate: 48000, width: 4, channels: 1 }],
])('hears %s', async (options, format) => {
  expect(await exchange(utterance(format, encoded(options)))).toEqual([
    { type: 'transcript', text: TEXT, language: 'en' },
  ]);
  expect(likeness(last().pcm(), sample)).toBeGreaterThan(0.95);
});

it('takes several requests on one connection, and charges the named user', async () => {
  const used = async () => (await caller(gateway.url, home.key)('GET', '/v1/usage')).body;
  const before = await used();
  const request = {
    language: 'de-DE',
    name: null,
    context: { id: 1 },
    transcript_names: ['Küche'],
    transcript_terms: ['an'],
  };
  const events = await exchange([
    encodeEvent('ping', { text: 'hi' }),
    encodeEvent('something-new', {}),
    encodeEvent('transcribe', request),
    ...utterance(USUAL, Buffer.alloc(64000)),
    encodeEvent('audio-stop', {}),
  ]);
  expect(events).toEqual([
    { type: 'pong', text: 'hi' },
    { type: 'transcript', text: TEXT, language: 'en', context: { id: 1 } },
    { type: 'transcript', text: '' },
  ]);
  expect(last().start).toMatchObject({ language: 'de', hotwords: ['Küche', 'an'] });
  expect(await used()).not.toEqual(before);
});

it.each([
  ['bad_message', [Buffer.from('GET / HTTP/1.1\r\n\r\n')]],
  ['bad_message', utterance({ ...USUAL, width: 9 }, Buffer.alloc(2000))],
  ['frame_too_large', [Buffer.from('{"type":"audio-chunk","payload_length":99999999999}\n')]],
  [
    'unknown_model',
    [encodeEvent('transcribe', { name: 'nonesuch' }), ...utterance(USUAL, Buffer.alloc(2000))],
  ],
])('says %s and closes', async (code, frames) =>
  expect(await exchange(frames)).toMatchObject([{ type: 'error', code }]),
);

it("keeps to the user's quota", async () => {
  const limited = await scriptedGateway(
    { wyoming: { port: 0, user: 'spent' } },
    { ...first.shared, userName: 'other' },
  );
  const events = await exchange(utterance(USUAL, Buffer.alloc(640_000)), limited.gateway.wyomingUrl);
  expect(events).toMatchObject([{ type: 'error', code: 'quota_exceeded' }]);
});
