import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeWav } from '@saywire/audio';
import { SaywireClient } from '@saywire/client';
import {
  diarizationErrorRate,
  errorRate,
  joinClips,
  parseRttm,
  speakerErrors,
  trimClip,
  wordErrors,
} from '@saywire/measure';
import {
  bytesOf,
  clipsByReader,
  corpus,
  CORPUS_FOLDER,
  hasSpeakerMaterial,
  needsSpeakerMaterial,
  runSaywire,
  SPEAKER_MODELS_FOLDER,
  startRelay,
  startSaywire,
  tempFolder,
} from '@saywire/testkit';
import { beforeAll, beforeEach, expect, test } from 'vitest';

const CALL = join(CORPUS_FOLDER, 'meetings', 'phone-call');
const MODELS = ['--speaker-models', SPEAKER_MODELS_FOLDER];
let server, women, men;

const run = (command, args, options) =>
  runSaywire([command, '--server', server.url, '-l', 'en', ...args], options);

beforeEach(needsSpeakerMaterial);
beforeAll(async () => {
  if (!hasSpeakerMaterial) return;
  server = await startSaywire([...MODELS, '--workers', '1']);
  const texts = (reader) => corpus('librispeech-clean').filter(({ speaker }) => speaker === reader);
  [women, men] = [...(await clipsByReader(['2961', '8224']))].map(([reader, clips]) =>
    clips
      .map((pcm, index) => ({ pcm: trimClip(pcm), text: texts(reader)[index].text }))
      .filter(({ pcm }) => pcm.length > 3 * 16_000)
      .sort((a, b) => a.pcm.length - b.pcm.length),
  );
});

test('rttm implies --speakers, and tells the two sides of a real call apart', async () => {
  const { stdout, code } = await runSaywire([
    'transcribe',
    `${CALL}.flac`,
    '-m',
    'whisper-tiny',
    '-f',
    'rttm',
    ...MODELS,
  ]);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^SPEAKER phone-call 1 \d/);
  const errors = speakerErrors(parseRttm(readFileSync(`${CALL}.rttm`, 'utf8')), parseRttm(stdout), 0.25);
  expect(diarizationErrorRate([errors])).toBeLessThan(10);
});

test('a file and a live stream give each person their own words, with no pause between them', async () => {
  const pcm = joinClips([women[0].pcm, men[0].pcm]);
  const [talk, sample] = ['talk.wav', 'sample.wav'].map((name) => join(tempFolder(), name));
  writeFileSync(talk, encodeWav(pcm));
  writeFileSync(sample, encodeWav(men[1].pcm));
  const file = await run('transcribe', ['--voice', `Max=${sample}`, '--speakers', talk]);
  const live = await run('listen', ['--voice', `Max=${sample}`, '-'], { input: bytesOf(pcm) });
  for (const { stdout } of [file, live]) {
    const [, hers, his] = /^Speaker 1: (.*)\nMax: (.*)\n$/.exec(stdout);
    expect(
      errorRate([wordErrors(women[0].text, hers, 'en'), wordErrors(men[0].text, his, 'en')]),
    ).toBeLessThan(20);
  }
  expect(live.stderr).toMatch(/Talk time: Speaker 1 .*, Max /);
});

test('the SDK keeps its labels when it resumes on a server that has never seen the stream', async () => {
  const other = await startSaywire([...MODELS, '--workers', '1']);
  const relay = await startRelay(server.url);
  const stream = new SaywireClient({ url: relay.url }).stream({
    language: 'en',
    speakers: true,
    partials: false,
  });
  const changes = [];
  stream.addListener({ onSpeakerChanged: ({ index }) => changes.push(index) });
  const say = async (...clips) => {
    await stream.write(joinClips(clips.flatMap(({ pcm }) => [pcm, new Int16Array(24_000)])));
    await stream.flush();
  };
  await say(women[0], men[0]);
  relay.cut(other.url);
  await say(men[1], women[1]);
  await stream.stop();
  expect(changes).toEqual([0, 1, 0]);
  expect(stream.talkTime()).toHaveLength(2);
});

test('flags that cannot be met are refused before any work', async () => {
  for (const args of [
    ['--speakers', '0'],
    ['--no-speakers', '-f', 'rttm'],
    ['--voice', 'Ada'],
    ['--voice', 'Ada=none.wav'],
  ]) {
    const { code, stderr } = await run('transcribe', [`${CALL}.flac`, ...args]);
    expect([code, stderr]).toEqual([2, expect.stringMatching(/--(no-)?(speakers|voice)/)]);
  }
});
