import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeWav, isStreamFormat, parseWavHeader } from './wav.js';

test('finds the audio after any other chunks, and never in a header that is incomplete', () => {
  fc.assert(
    fc.property(fc.int16Array({ minLength: 1 }), fc.array(fc.uint8Array()), fc.nat(), (pcm, extras, cut) => {
      const plain = encodeWav(pcm);
      const chunks = extras.flatMap((body) => [
        Buffer.from('JUNK'),
        new Uint8Array(Uint32Array.of(body.length).buffer),
        body,
        Buffer.alloc(body.length % 2),
      ]);
      const wav = Buffer.concat([plain.subarray(0, 36), ...chunks, plain.subarray(36)]);
      const header = parseWavHeader(wav);
      expect(isStreamFormat(header)).toBe(true);
      expect(header).toMatchObject({ dataOffset: wav.length - pcm.byteLength, dataBytes: pcm.byteLength });
      expect(parseWavHeader(wav.subarray(0, cut % header.dataOffset))).toBeUndefined();
    }),
  );
});

test('a damaged header never throws or points outside the file', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(59), fc.nat(255)), { maxLength: 4 }), (damage) => {
      const wav = encodeWav(new Int16Array(8));
      for (const [offset, value] of damage) wav[offset] = value;
      expect(parseWavHeader(wav)?.dataOffset ?? 0).toBeLessThanOrEqual(wav.length);
    }),
  );
});
