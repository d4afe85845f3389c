import { readPcm } from '@saywire/audio';
import { corpus, needsCorpus, samplePcm } from '@saywire/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { VoiceGate } from './voice-gate.js';

const RATE = 16_000;
const sample = await samplePcm();
let seed = 1;
const random = () => (seed = (seed * 48_271) % 0x7fffffff) / 0x7fffffff - 0.5;
const sound = (seconds, at) => Int16Array.from({ length: seconds * RATE }, (_, index) => at(index));
const tone = (hz, index) => Math.sin((2 * Math.PI * hz * index) / RATE);
const bytesOf = (pcm) => Buffer.from(pcm.buffer);

/** The audio of each utterance. */
function linesOf(chunks, pauseMs = 800) {
  const gate = new VoiceGate(pauseMs);
  const utterances = [];
  for (const event of chunks.flatMap((chunk) => gate.hear(chunk))) {
    if (event.type === 'open') utterances.push([]);
    if (event.type === 'audio') utterances.at(-1).push(event.pcm);
  }
  return utterances.map((utterance) => Buffer.concat(utterance));
}

let rumble = 0;
it.for(
  Object.entries({
    zeros: () => 0,
    'an offset': () => 3000,
    hiss: () => random() * 4000,
    'mains hum': (at) => 2000 * tone(100, at) + 900 * tone(150, at) + random() * 50,
    'a fan that starts': (at) => (rumble = 0.98 * rumble + random() * (at > 2 * RATE ? 800 : 4)),
    typing: (at) => random() * (20 + 20_000 * Math.exp(-(at % 2500) / 150)),
  }),
)('lets nothing through from %s', ([, at]) => expect(linesOf([bytesOf(sound(8, at))])).toEqual([]));

it.for([1, 0.03])('lets all of the speech through at a gain of %s, and not the silence around it', (gain) => {
  const room = sound(sample.length / RATE + 10, (at) => (sample[at - 5 * RATE] ?? 0) * gain + random() * 10);
  const [utterance, ...more] = linesOf([bytesOf(room)], 1200);
  const start = bytesOf(room).indexOf(utterance) / 2 - 5 * RATE;
  const isHeard = (value) => Math.abs(value) > 300;
  expect(more).toEqual([]);
  expect(start).toBeLessThan(sample.findIndex(isHeard));
  expect(start + utterance.length / 2).toBeGreaterThan(sample.findLastIndex(isHeard));
  expect(utterance.length / 2).toBeLessThan(sample.length + 2 * RATE);
});

it('cuts a line that never pauses, and loses nothing at the cut', () => {
  const endless = bytesOf(sound(70, (at) => (at % 4800 < 800 ? 0 : 5000 * tone(120, at))));
  const utterances = linesOf([endless]);
  expect([utterances.length, Buffer.concat(utterances).equals(endless)]).toEqual([2, true]);
});

it('gives the same lines however the audio is split', () => {
  const audio = bytesOf(sample);
  const whole = linesOf([audio], 300).map((utterance) => utterance.toString('base64'));
  fc.assert(
    fc.property(fc.array(fc.nat(audio.length)), (cuts) => {
      const edges = [0, ...cuts.sort((a, b) => a - b)];
      const chunks = edges.map((edge, at) => audio.subarray(edge, edges[at + 1]));
      expect(linesOf(chunks, 300).map((utterance) => utterance.toString('base64'))).toEqual(whole);
    }),
    { seed: 1, numRuns: 10 },
  );
});

it('opens for each recorded single word, and not for recorded rain or waves', async (context) => {
  needsCorpus(context);
  for (const { file, path } of corpus('short')) {
    const word = await readPcm(path);
    const room = sound(word.length / RATE + 1, (at) => (word[at - RATE / 2] ?? 0) + random() * 20);
    expect(linesOf([bytesOf(room)]).length, file).toBeGreaterThan(0);
  }
  const weather = corpus('nonspeech').filter((clip) => /rain|waves/.test(clip.file));
  expect(weather).not.toEqual([]);
  for (const { file, path } of weather) {
    expect(linesOf([bytesOf((await readPcm(path)).slice())]).length, file).toBe(0);
  }
});
