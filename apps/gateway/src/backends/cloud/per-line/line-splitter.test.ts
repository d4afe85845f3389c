import { samplePcm } from '@saywire/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { silence, tone } from '../../../../test/cloud/tones.js';
import { loudness } from '../loudness.js';
import { LineSplitter, MAX_LINE_SECONDS } from './line-splitter.js';

function split(audio, chunkBytes = audio.length) {
  const splitter = new LineSplitter();
  const lines = [];
  for (let i = 0; i < audio.length; i += chunkBytes)
    lines.push(...splitter.push(audio.subarray(i, i + chunkBytes)));
  return [...lines, ...splitter.flush()];
}

function leftOut(audio, lines) {
  const rest = Buffer.from(audio);
  for (const { startByte, pcm } of lines) rest.fill(0, startByte, startByte + pcm.length);
  return rest;
}

it('puts all sound in lines that are in order and within the limit, however the audio is cut', () => {
  const tenths = (max) => fc.integer({ min: 1, max }).map((count) => count / 10);
  const spells = fc.array(fc.tuple(tenths(400), tenths(40)), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(spells, fc.integer({ min: 301, max: 99_999 }), (parts, chunkBytes) => {
      const audio = Buffer.concat(parts.flatMap(([sound, pause], i) => [tone(i, sound), silence(pause)]));
      const lines = split(audio, chunkBytes);
      let reached = 0;
      for (const { startByte, pcm } of lines) {
        expect(startByte).toBeGreaterThanOrEqual(reached);
        expect(pcm.length).toBeLessThanOrEqual(MAX_LINE_SECONDS * 32000);
        expect(pcm.equals(audio.subarray(startByte, (reached = startByte + pcm.length)))).toBe(true);
        expect(loudness(pcm)).toBeGreaterThan(0);
      }
      expect(loudness(leftOut(audio, lines))).toBe(0);
    }),
    { numRuns: 10 },
  );
});

it.each([
  ['as recorded', 1, 0, 0],
  ['very quiet', 0.02, 0, 0],
  ['over hiss, with an offset', 0.3, 200, 3000],
])('keeps real speech that is %s, and little of the pause after it', async (_, gain, hiss, offset) => {
  const speech = await samplePcm();
  const samples = Int16Array.from(
    { length: speech.length + 10 * 16000 },
    (_, i) => (speech[i] ?? 0) * gain + Math.sin(i * i) * hiss + offset,
  );
  const lines = split(Buffer.from(samples.buffer));
  const clean = Buffer.concat([Buffer.from(speech.buffer), silence(10)]);
  expect(loudness(leftOut(clean, lines))).toBeLessThan(loudness(clean) / 50);
  expect(lines.at(-1).startByte + lines.at(-1).pcm.length).toBeLessThan(speech.byteLength + 32000);
});
