// The speaker models and the voice detector are real. The engine's text is the length of the audio it was given.
import { copyFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeWav } from '@saywire/audio';
import { assembleConversation, speakerErrors, trimClip } from '@saywire/measure';
import {
  clipsByReader,
  eventually,
  hasSpeakerMaterial,
  needsSpeakerMaterial,
  samplePcm,
  SPEAKER_MODELS_FOLDER,
  tempFolder,
} from '@saywire/testkit';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { concat, connect, post, silence, startFakeServer, take } from './harness.js';

const indexes = (lines) => lines.map((line) => line.speaker?.index);
const turnsOf = (lines) =>
  lines.map(({ start, duration, speaker }) => ({ start, end: start + duration, speaker: speaker?.id }));

function makeVoiceprint({ url }, pcm) {
  const body = new FormData();
  body.set('file', new Blob([encodeWav(pcm)]), 'sample.wav');
  return fetch(`${url}/v1/voiceprints`, { method: 'POST', body });
}

describe('with the models', () => {
  let server, clips, woman, man;
  const seconds = (clip, length) => clip.subarray(0, length * 16_000);
  beforeEach(needsSpeakerMaterial);
  beforeAll(async () => {
    if (!hasSpeakerMaterial) return;
    server = await startFakeServer({ workers: 1, speakerModels: SPEAKER_MODELS_FOLDER });
    clips = await clipsByReader(['2961', '8224', '5142']);
    [woman, man] = [...clips.values()].map((own) =>
      own.map(trimClip).filter((clip) => clip.length > 5 * 16_000),
    );
  });
  afterAll(() => server?.close());

  test('nothing is loaded for a plain file, or with speakers off', async () => {
    const pcm = seconds(woman[0], 3);
    expect(indexes((await take(server, pcm, { speakers: false })).lines)).toEqual([undefined]);
    expect((await (await post(server, encodeWav(pcm))).json()).turns).toBeUndefined();
    expect(server.service.speakers.pids).toEqual([]);
  });

  test('a conversation is labelled without being asked', async () => {
    const { pcm, turns } = assembleConversation(clips, { seconds: 60 });
    const { lines } = await take(server, pcm, {}, 320_000);
    const { speech, missed, confused } = speakerErrors(turns, turnsOf(lines));
    expect((missed + confused) / speech).toBeLessThan(0.05);
    expect([...new Set(indexes(lines.filter((line) => line.speaker)))]).toEqual([0, 1, 2]);
  });

  test('a change without a pause splits a closed line, and no audio is lost or heard twice', async () => {
    const pcm = concat(seconds(woman[0], 4), seconds(man[0], 4));
    const [whole] = (await take(server, pcm, { speakers: false })).lines;
    const { lines } = await take(server, pcm, { speakers: true }, pcm.byteLength);
    expect(lines.map(({ id, speaker }) => [id, speaker.index])).toEqual([
      ['1', 0],
      ['2', 1],
    ]);
    expect(Math.abs(lines[1].start - 4)).toBeLessThan(0.4);
    expect(parseInt(lines[0].text) + parseInt(lines[1].text)).toBe(parseInt(whole.text));
  });

  test('an open line is split while the second person is still speaking', async () => {
    const client = await connect(server);
    client.write(concat(seconds(woman[0], 4), seconds(man[0], 5)));
    const { line } = await client.next('line.completed');
    expect(Math.abs(line.start + line.duration - 4)).toBeLessThan(0.4);
    await client.stop();
    expect(client.lines[1].start).toBeCloseTo(line.start + line.duration, 2);
  });

  test('labels carry on from the state that the client returns', async () => {
    const both = (a, b) => concat(seconds(a, 4), silence(1.5), seconds(b, 4));
    const first = await take(server, both(woman[0], man[0]), { speakers: true }, 320_000);
    const { state } = first.messages.findLast(({ type }) => type === 'speakers.state');
    const resume = { streamId: 'earlier', offset: 10, completedLines: 2, speakers: state };
    const second = await take(server, both(man[1], woman[1]), { speakers: true, resume }, 320_000);
    expect(second.lines.map((line) => line.speaker)).toEqual(
      first.lines.map((line) => line.speaker).reverse(),
    );
  });

  test('dictation does not wait for a speaker process that is stuck, and its label follows', async () => {
    await take(server, seconds(woman[0], 3), { speakers: true });
    const { pids } = server.service.speakers;
    for (const pid of pids) process.kill(pid, 'SIGSTOP');
    const client = await connect(server);
    try {
      expect((await take(server, seconds(man[0], 3))).lines).toMatchObject([{ speaker: null }]);
      client.write(seconds(woman[0], 3));
      client.say('flush');
      await client.next('flushed');
      expect(client.lines).toMatchObject([{ id: '1', speaker: null }]);
    } finally {
      for (const pid of pids) process.kill(pid, 'SIGKILL');
    }
    expect((await client.next('speakers.revised')).lines).toMatchObject({ 1: { index: 0 } });
    await client.stop();
  });

  test('a file gets overlapping turns, though its speaker process is killed', async () => {
    const [first, second] = [
      concat(seconds(woman[0], 5), seconds(woman[1], 3)),
      concat(seconds(man[0], 5), seconds(man[1], 3)),
    ];
    const pcm = concat(first, silence(6));
    second.forEach((sample, i) => (pcm[6 * 16_000 + i] = (pcm[6 * 16_000 + i] + sample) / 2));
    pcm.subarray(0, 6 * 16_000).forEach((sample, i) => (pcm[i] = sample / 2));
    const client = await connect(server, { priority: 'file', speakers: true });
    client.write(pcm);
    await client.next('line.started');
    process.kill(await eventually(() => server.service.speakers.pids[0]), 'SIGKILL');
    await client.stop();
    const { turns, warning } = client.messages.at(-2);
    expect(warning).toBeUndefined();
    const endOfFirst = turns.findLast(({ speaker }) => speaker.index === 0).end;
    expect(endOfFirst - turns.find(({ speaker }) => speaker.index === 1).start).toBeGreaterThan(1);
    expect(new Set(turns.map(({ speaker }) => speaker.index))).toEqual(new Set([0, 1]));
  });

  test('a voiceprint names its person, live and in a file', async () => {
    const voiceprints = [
      { ...(await (await makeVoiceprint(server, seconds(man[2], 5))).json()), name: 'Max', id: 'm' },
    ];
    const pcm = concat(seconds(woman[0], 4), silence(1.5), seconds(man[0], 4));
    const { lines } = await take(server, pcm, { speakers: true, voiceprints }, 320_000);
    expect(lines.map(({ speaker }) => [speaker.name, speaker.voiceprintId])).toEqual([
      [undefined, undefined],
      ['Max', 'm'],
    ]);
    const { turns } = await (await post(server, encodeWav(pcm), { speakerCount: 2, voiceprints })).json();
    expect([turns[0].speaker.name, turns.at(-1).speaker.name]).toEqual([undefined, 'Max']);

    const stale = await connect(server, { voiceprints: [{ ...voiceprints[0], model: 'another' }] });
    expect(await stale.next('error')).toMatchObject({ code: 'voiceprint_mismatch', retryable: false });
  });

  test('a sample of silence, or of two people, is refused', async () => {
    const refusal = async (pcm) => (await (await makeVoiceprint(server, pcm)).json()).error.message;
    expect(await refusal(silence(3))).toMatch(/too little speech/);
    expect(await refusal(concat(seconds(woman[0], 4), seconds(man[0], 4)))).toMatch(/Several people/);
  });

  test('a file with no speech has no turns', async () => {
    const transcript = await (await post(server, encodeWav(silence(0.01)), { speakers: true })).json();
    expect(transcript).toMatchObject({ lines: [], turns: [] });
  });
});

test('models that are missing, then damaged, then pulled while serving never cost dictation', async (context) => {
  const folder = tempFolder();
  await expect(startFakeServer({ speakerModels: folder })).rejects.toThrow(
    /must be a folder with embedding.onnx/,
  );

  const modelsFolder = tempFolder();
  const server = await startFakeServer({ workers: 1, modelsFolder });
  context.onTestFinished(() => server.close());
  const pcm = await samplePcm();
  const refusal = async () => (await connect(server, { speakers: true })).next('error');
  expect((await refusal()).message).toMatch(/saywire models pull speakers/);

  symlinkSync(folder, join(modelsFolder, 'speakers'));
  const names = ['embedding.onnx', 'segmentation.onnx'];
  for (const name of names) writeFileSync(join(folder, name), 'damaged');
  expect(await refusal()).toMatchObject({ code: 'bad_model' });
  expect((await take(server, pcm)).text).not.toBe('');

  needsSpeakerMaterial(context);
  for (const name of names) copyFileSync(join(SPEAKER_MODELS_FOLDER, name), join(folder, name));
  expect(indexes((await take(server, pcm, { speakers: true }, 320_000)).lines)).toContain(0);
});
