import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { SAMPLE_PATH } from '@saywire/testkit';
import { afterEach, expect, test, vi } from 'vitest';
import { runFfmpeg } from '../src/ffmpeg.js';
import { FfmpegReport } from '../src/ffmpeg-report.js';
import { decodeFile, encodeWav, ffmpegPath } from '../src/index.js';
import { inspectFile } from '../src/inspect-file.js';
import { convert, decode, ffmpeg, folder, save } from './recordings.js';

afterEach(() => vi.unstubAllEnvs());

const noise = (bytes, seed) => createHash('shake256', { outputLength: bytes }).update(seed).digest();
const start = (path, share) => readFileSync(path).subarray(0, readFileSync(path).length * share);
const picture = ['-f', 'lavfi', '-i', 'color=size=32x32:duration=9'];

test.each([
  ['a missing file', () => join(folder, 'nothing.wav'), /no such file/],
  ['a folder', () => folder, /a folder/],
  ['an empty file', () => save('empty.wav', ''), /empty/],
  ['a header alone', () => save('header.wav', encodeWav(new Int16Array())), /no audio/],
  ['half a header', () => save('half.wav', readFileSync(SAMPLE_PATH).subarray(0, 30)), /truncated/],
  ['an MP4 that lost its index', () => save('cut.m4a', start(convert('whole.m4a'), 0.6)), /truncated/],
  ['a web page', () => save('page.mp3', '<!doctype html><title>Sign in</title>'), /text, not audio/],
  [
    'text in a legacy code page',
    () => save('old.wav', Buffer.from('déjà vu\r\n', 'latin1')),
    /text, not audio/,
  ],
  ['random bytes', () => save('random.mp3', noise(200_000, 'a')), /not audio in a known format/],
  ['zeros', () => save('zeros.wav', Buffer.alloc(100_000)), /not audio in a known format/],
  ['a picture', () => ffmpeg('picture.png', [picture, '-frames:v', '1']), /not audio in a known format/],
  ['a video without sound', () => ffmpeg('silent.mp4', [picture, '-c:v', 'mpeg4']), /no audio track/],
  ['an M3U playlist', () => save('list.mp3', `#EXTM3U\n#EXTINF:6,\n${SAMPLE_PATH}\n`), /playlist/],
  [
    'a playlist in UTF-16',
    () => save('wide.m3u', Buffer.from('\ufeffa.mp3\r\nb.mp3\r\n', 'utf16le')),
    /playlist/,
  ],
  ['a PLS playlist', () => save('list.pls', '[playlist]\nFile1=a\n'), /playlist/],
  ['a concat list', () => save('list.wav', `ffconcat version 1.0\nfile '${SAMPLE_PATH}'\n`), /playlist/],
])('%s gets its own message', async (_, make, message) => {
  const { error, seconds } = await decode(make());
  expect(error).toMatchObject({ code: 'bad_audio', message: expect.stringMatching(message) });
  expect(seconds).toBe(0);
});

test.each([
  ['wav', ''],
  ['wav', '-ar 44100'],
  ['mp3', ''],
  ['flac', ''],
  ['aiff', ''],
  ['ogg', '-c:a libopus'],
  ['webm', '-c:a libopus'],
  ['m4a', '-movflags faststart'],
])('a truncated %s (%s) gives the audio that is there, then fails', async (type, args) => {
  const { error, seconds } = await decode(save(`cut.${type}`, start(convert(`full.${type}`, args), 0.6)));
  expect(seconds).toBeGreaterThan(2.5);
  expect(error.message).toContain(`truncated or damaged: only ${seconds.toFixed(1)} s`);
});

test('a video that outlasts its sound is not called truncated', async () => {
  const path = ffmpeg('long.mp4', [picture, '-i', SAMPLE_PATH, '-c:v', 'mpeg4']);
  expect((await decode(path)).error).toBeUndefined();
});

test('a playlist that does not look like text still opens no file and no URL', async () => {
  let connections = 0;
  const server = createServer((socket) => (connections++, socket.destroy())).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const hls = (target) => `#EXTM3U\n#EXT-X-TARGETDURATION:7\n#EXTINF:7,\n${target}\n#EXT-X-ENDLIST\n#\x01\n`;
  const lists = [
    hls(`http://127.0.0.1:${server.address().port}/a.mp3`),
    hls(convert('target.mp3')),
    'ffconcat version 1.0\nfile target.mp3\n#\x01\n',
  ];
  for (const list of lists) {
    expect(await decode(save('disguised.m3u8', list))).toMatchObject({
      seconds: 0,
      error: { code: 'bad_audio' },
    });
  }
  server.close();
  expect(connections).toBe(0);
});

function useProgram(script) {
  const path = save('fake-ffmpeg', `#!/bin/sh\n${script}\n`);
  chmodSync(path, 0o755);
  vi.stubEnv('SAYWIRE_FFMPEG', path);
}

test.skipIf(process.platform === 'win32')('a decoder that stalls is ended', async () => {
  useProgram('exec sleep 600');
  const file = await inspectFile(SAMPLE_PATH);
  const output = runFfmpeg(file, new FfmpegReport(), { stallMs: 50, onFailure() {} });
  await expect(output.next()).rejects.toThrow(/stopped making progress/);
  await file.handle.close();
});

test.skipIf(process.platform === 'win32')(
  'aborting ends the decoder, which was given no secrets',
  async () => {
    const path = convert('abort.flac');
    const notes = join(folder, 'notes');
    useProgram(`echo "$$ $SAYWIRE_API_KEY" > '${notes}.tmp'; mv '${notes}.tmp' '${notes}'; exec sleep 600`);
    vi.stubEnv('SAYWIRE_API_KEY', 'secret');
    const abort = new AbortController();
    const reading = decodeFile(path, { signal: abort.signal }).next();
    await vi.waitUntil(() => existsSync(notes), 60_000);
    abort.abort();
    await expect(reading).rejects.toMatchObject({ code: 'cancelled' });
    const [pid, key] = readFileSync(notes, 'utf8').trim().split(' ');
    expect(key).toBeUndefined();
    expect(() => process.kill(Number(pid), 0)).toThrow();
  },
);

test.skipIf(process.platform === 'win32')("ffmpeg is the named one, else the system's, else npm's", () => {
  const system = save('ffmpeg', '#!/bin/sh\n');
  chmodSync(system, 0o755);
  expect(ffmpegPath({ PATH: folder, SAYWIRE_FFMPEG: process.execPath })).toBe(process.execPath);
  expect(ffmpegPath({ PATH: folder })).toBe(system);
  expect(ffmpegPath({ PATH: '' })).toContain('@ffmpeg-installer');
  expect(() => ffmpegPath({ SAYWIRE_FFMPEG: join(folder, 'none') })).toThrow(/SAYWIRE_FFMPEG/);
});
