import { readFileSync } from 'node:fs';
import { readPcm } from '@saywire/audio';
import { cutAtLastSound, normalise, wordErrors } from '@saywire/measure';
import { corpus, eventually, needsCorpus, SAMPLE_PATH, samplePcm } from '@saywire/testkit';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { startServer } from '../src/server.js';
import { concat, connect, LOOPBACK, metric, post, silence, take } from './harness.js';

const SPOKEN = readFileSync(SAMPLE_PATH.replace(/wav$/, 'txt'), 'utf8');
const ENGLISH = { language: 'en' };
const HINTS = { prompt: 'Notes on Kubernetes.', hotwords: ['Kubernetes', 'Saywire', 'Grafana'] };
const words = (text) => normalise(text, 'en');
const errorShare = (reference, text) => {
  const { errors, words } = wordErrors(reference, text, 'en');
  return errors / words;
};

let server, speech, baseline;
beforeAll(async () => {
  server = await startServer({ ...LOOPBACK, model: 'whisper-tiny', device: 'cpu', workers: 2, threads: 1 });
  [speech] = await Promise.all([samplePcm(), server.ready]);
  baseline = await take(server, speech, ENGLISH);
});
afterAll(() => server.close());

describe('speech', () => {
  it('is recognised on the socket and from an upload', async () => {
    expect(errorShare(SPOKEN, baseline.text)).toBeLessThan(0.2);
    const transcript = await (await post(server, readFileSync(SAMPLE_PATH), { words: true })).json();
    expect(errorShare(SPOKEN, transcript.text)).toBeLessThan(0.2);
    expect(transcript.language).toBe('en');
    expect(transcript.lines[0].words.length).toBeGreaterThan(1);
  });

  it('gives the same words for tiny frames, odd frames and one burst', async () => {
    for (const frameBytes of [160, 1001, 1_000_000]) {
      expect((await take(server, speech, ENGLISH, frameBytes)).text).toBe(baseline.text);
    }
  });

  it('shows partials, then completes at the pause with the words that a burst gives', async () => {
    const client = await connect(server, ENGLISH);
    client.write(speech.subarray(0, 24_000));
    await client.next('line.updated');
    client.write(concat(speech.subarray(24_000), silence(2)));
    await client.until(() => client.messages.some(({ offset }) => offset > speech.length / 16_000 - 1));
    const completed = structuredClone(client.lines);
    client.write(silence(5));
    expect(words((await client.stop()).text)).toEqual(words(baseline.text));
    expect(client.lines).toEqual(completed);
  });

  it('keeps the last word of a take released on its last sound, at any offset in a frame', async () => {
    for (const lead of [0, 130, 260, 390]) {
      const { text } = await take(server, concat(new Int16Array(lead), cutAtLastSound(speech)), ENGLISH);
      expect(text).toMatch(/screen\W*$/i);
    }
  });

  it('is heard at a peak of -50 dBFS', async () => {
    const scale =
      (32_768 * 10 ** (-50 / 20)) / speech.reduce((peak, sample) => Math.max(peak, Math.abs(sample)));
    const { text, lines } = await take(
      server,
      speech.map((sample) => Math.round(sample * scale)),
      ENGLISH,
    );
    // Under eight bits of signal are left, and whisper-tiny mishears some words. None of the audio may be missed.
    const covered = (all) => all.reduce((sum, { duration }) => sum + duration, 0);
    expect(covered(lines)).toBeGreaterThan(covered(baseline.lines) - 0.15);
    expect(text).toMatch(/^hello.*short test.*screen\W*$/i);
  });

  it('has the same words when the socket is cut in mid-word and the stream resumed', async () => {
    const audio = concat(speech, silence(1.5), speech);
    const whole = await take(server, audio, ENGLISH);
    const broken = await connect(server, ENGLISH);
    broken.write(audio.subarray(0, audio.length - 30_000));
    await broken.next('line.completed', baseline.lines.length);
    broken.socket.terminate();
    await broken.closed;

    const offset = broken.lines.at(-1).start + broken.lines.at(-1).duration;
    const resume = { streamId: broken.messages[0].streamId, offset, completedLines: broken.lines.length };
    const rest = await take(server, audio.subarray(Math.round(offset * 16_000)), { ...ENGLISH, resume });
    expect(words([...broken.lines, ...rest.lines].map(({ text }) => text).join(' '))).toEqual(
      words(whole.text),
    );
  });

  it('has the same words when the workers are killed in mid-line', async () => {
    const { workers } = server.service.models.pools[0];
    const client = await connect(server, ENGLISH);
    client.write(speech.subarray(0, 24_000));
    await client.next('line.started');
    for (const { pid } of workers) process.kill(pid, 'SIGKILL');
    client.write(speech.subarray(24_000));
    expect(words((await client.stop()).text)).toEqual(words(baseline.text));
    await eventually(() => expect(workers.map(({ state }) => state)).toEqual(['ready', 'ready']));
  });

  it('gives 12 streams at once their finals, from the same two workers', async () => {
    const pids = () => server.service.models.pools[0].workers.map(({ pid }) => pid);
    const before = pids();
    const takes = await Promise.all(Array.from({ length: 12 }, () => take(server, speech, ENGLISH)));
    for (const { text } of takes) expect(words(text)).toEqual(words(baseline.text));
    expect(pids()).toEqual(before);
  });
});

describe('what is not speech', () => {
  it('gives no line and no model call for 30 s of silence with a prompt and hotwords', async () => {
    const before = await metric(server, 'model_calls_total');
    expect((await take(server, silence(30), HINTS)).lines).toEqual([]);
    expect(await metric(server, 'model_calls_total')).toBe(before);
  });

  it('gives no text for clicks and mains hum', async () => {
    const noise = silence(5).map((_, i) => (i % 4000 < 8 ? 20_000 : 0) + 800 * Math.sin((i * Math.PI) / 160));
    expect((await take(server, noise, HINTS)).text).toBe('');
  });

  it.for([{}, HINTS])(
    'gives no text for at least 18 of 19 everyday sounds (%j)',
    async (options, context) => {
      needsCorpus(context);
      const heard = [];
      for (const { path, file } of corpus('nonspeech')) {
        if ((await take(server, await readPcm(path), options)).text) heard.push(file);
      }
      expect(corpus('nonspeech')).toHaveLength(19);
      expect(heard.length, heard.join()).toBeLessThanOrEqual(1);
    },
  );
});

describe('recordings', () => {
  it('opens exactly one line for each tightly trimmed digit', async (context) => {
    needsCorpus(context);
    const client = await connect(server, ENGLISH);
    for (const [index, { path, file }] of corpus('short').entries()) {
      client.write(await readPcm(path));
      client.say('flush');
      await client.next('flushed', index + 1);
      expect(client.lines, file).toHaveLength(index + 1);
    }
    await client.stop();
  });

  it('cuts speech that has no pauses without losing or repeating words', async (context) => {
    needsCorpus(context);
    const clips = corpus('librispeech-clean')
      .filter(({ seconds }) => seconds < 8)
      .slice(0, 12);
    const pieces = [];
    const separate = [];
    for (const { path } of clips) {
      const pcm = await readPcm(path);
      const { lines, text } = await take(server, pcm, ENGLISH);
      // The pre-roll and the pad are trimmed off, so one clip runs straight into the next.
      const [start, end] = [lines[0].start + 0.35, lines.at(-1).start + lines.at(-1).duration - 0.16];
      pieces.push(pcm.subarray(Math.round(start * 16_000), Math.round(end * 16_000)));
      separate.push(text);
    }
    const { lines, text } = await take(server, concat(...pieces), ENGLISH);
    const reference = clips.map((clip) => clip.text).join(' ');
    expect(lines.length).toBeGreaterThan(1);
    expect(errorShare(reference, text)).toBeLessThan(errorShare(reference, separate.join(' ')) + 0.05);
  });

  it('follows a change of language after a pause', async (context) => {
    needsCorpus(context);
    const german = await readPcm(corpus('multilingual').find(({ language }) => language === 'de').path);
    const { lines } = await take(server, concat(speech, silence(2), german), { languages: ['en', 'de'] });
    expect([lines[0].language, lines.at(-1).language]).toEqual(['en', 'de']);
  });
});

it('refuses an explicit GPU that is not there', async (context) => {
  const cuda = await startServer({ ...LOOPBACK, model: 'whisper-tiny', device: 'cuda' });
  const outcome = await cuda.ready.catch((error) => error);
  await cuda.close();
  context.skip(outcome.device === 'cuda', 'this machine has a GPU');
  expect(outcome).toMatchObject({ code: 'device_unavailable' });
});
