import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpus, needsCorpus, SAMPLE_PATH } from '@saywire/testkit';
import { describe, expect, test } from 'vitest';
import { encodeWav, readPcm } from '../src/index.js';
import { convert, decode, folder, level, likeness, piped, save } from './recordings.js';

const sample = await readPcm(SAMPLE_PATH);

const differences = (a, b) => Math.abs(a.length - b.length) + a.filter((value, i) => value !== b[i]).length;

async function expectSample(path, leastLikeness = 0.99) {
  const { pcm, error } = await decode(path);
  expect(error).toBeUndefined();
  expect(Math.abs(pcm.length - sample.length)).toBeLessThan(1600);
  expect(likeness(pcm, sample)).toBeGreaterThan(leastLikeness);
  return pcm;
}

test('every container in the corpus reads to its full length', async (context) => {
  needsCorpus(context);
  for (const clip of corpus('containers')) {
    let stated;
    const { pcm, seconds, error } = await decode(clip.path, { onDuration: (value) => (stated = value) });
    expect(error, clip.file).toBeUndefined();
    expect(Math.abs(seconds - clip.seconds), clip.file).toBeLessThan(0.1);
    expect(Math.abs(stated - clip.seconds), clip.file).toBeLessThan(0.5);
    expect(level(pcm), clip.file).toBeGreaterThan(10);
  }
});

test('16 kHz mono audio passes unchanged, through ffmpeg or past it, loud or quiet', async () => {
  expect(Buffer.from(encodeWav(sample)).equals(readFileSync(SAMPLE_PATH))).toBe(true);
  expect(differences(await readPcm(convert('same.flac')), sample)).toBe(0);
  const quiet = '-af volume=0.001 -sample_fmt s16';
  expect(
    differences(await readPcm(convert('low.flac', quiet)), await readPcm(convert('low.wav', quiet))),
  ).toBe(0);
});

test.each([
  ['float.wav', '-c:a pcm_f32le -ar 48000'],
  ['double.wav', '-c:a pcm_f64le'],
  ['extensible.wav', '-c:a pcm_s24le -ar 96000 -ac 6'],
  ['rf64.wav', '-rf64 always'],
  ['lossless.m4a', '-c:a alac'],
  ['apple.caf', '-ar 44100'],
  ['plain.mp3', '-ar 44100 -ac 2'],
  ['voice.opus', '-ar 48000 -c:a libopus'],
])('%s reads as the sample', (name, args) => expectSample(convert(name, args), 0.95));

test.each(['wma', 'aac', 'ac3', 'mka', 'ts', 'flv', 'avi', 'mov', 'au', 'wv', 'mpg', 'w64'])(
  '%s reads whole',
  async (type) => {
    const { seconds, error } = await decode(convert(`other.${type}`, '-ar 44100'));
    expect(error).toBeUndefined();
    expect(Math.abs(seconds - sample.length / 16000)).toBeLessThan(0.2);
  },
);

test('WebM without a duration reads, as a browser records it', async () => {
  const path = save('browser.webm', piped('-ar 48000 -c:a libopus -live 1 -f webm'));
  await expectSample(path, 0.95);
});

describe.each([16000, 44100])('a WAV header written before the size was known, at %i Hz', (rate) => {
  test.each([0, 0x7ffff000, 0x7fffffff, 0x80000000, 0xffffffff])('stating %i bytes', async (size) => {
    const wav = piped(`-ar ${rate} -f wav`);
    const sizeAt = wav.indexOf('data') + 4;
    wav.writeUInt32LE(size, sizeAt);
    wav.writeUInt32LE(Math.min(size + sizeAt - 4, 0xffffffff), 4);
    await expectSample(save('streamed.wav', wav));
  });
});

test('tags after the audio of a WAV are not heard', async () => {
  const path = save('tagged.wav', Buffer.concat([encodeWav(sample), Buffer.from('LIST\x04\0\0\0INFO')]));
  expect(differences(await readPcm(path), sample)).toBe(0);
});

test.each([
  ['only the left channel', 'stereo|c0=c0'],
  ['only the right channel', 'stereo|c1=c0'],
  ['only the fourth of eight channels, which is for bass', '7.1|c3=c0'],
  ['channels in opposite phase', 'stereo|c0=c0|c1=-1*c0'],
  ['both channels', 'stereo|c0=c0|c1=c0'],
])('speech in %s keeps its level', async (_, pan) => {
  const pcm = await expectSample(convert('channels.wav', `-af pan=${pan}`));
  expect(level(pcm) / level(sample)).toBeCloseTo(1, 1);
});

test('both sides of a call are kept, though one is much quieter', async () => {
  const split = 'asplit[a][b];[b]areverse,volume=0.1[c];[a][c]join=inputs=2';
  const call = await readPcm(convert('call.wav', `-filter_complex ${split}`));
  expect(likeness(call, sample)).toBeGreaterThan(0.9);
  expect(likeness(call, sample.toReversed())).toBeGreaterThan(0.07);
});

test.each([
  ['float at -100 dB', '-af volume=-100dB -c:a pcm_f32le'],
  ['24-bit at -90 dB', '-af volume=-90dB -c:a pcm_s24le'],
  ['float far over full scale', '-af volume=60dB -c:a pcm_f32le'],
])('%s is not crushed by 16 bits', (_, args) => expectSample(convert('level.wav', args)));

test.each([
  'a.WAV',
  'a.txt',
  'a.m3u',
  'a.jpg',
  'a.g722',
  'a',
  'réunion du 5 été.mp3',
  '-i.mp3',
  'pipe:0',
  'a %03d.mp3',
])('an MP3 named %s reads', async (name) => {
  copyFileSync(convert('named.mp3', '-b:a 64k'), join(folder, name));
  await expectSample(join(folder, name), 0.95);
});
