import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PcmBuffer } from './pcm-buffer.js';

it('gives back the samples however their bytes were split, and whatever was forgotten', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.uint8Array({ maxLength: 40 }), fc.nat(30))), (steps) => {
      const buffer = new PcmBuffer(1000);
      let [all, kept] = [Buffer.alloc(0), 1000];
      for (const [bytes, forget] of steps) {
        buffer.append(bytes);
        all = Buffer.concat([all, bytes]);
        buffer.forgetBefore((kept = Math.min(buffer.end, kept + forget)));
        const expected = Array.from({ length: all.length >> 1 }, (_, i) => all.readInt16LE(2 * i));
        expect([...buffer.view(kept, buffer.end)]).toEqual(expected.slice(kept - 1000));
      }
    }),
  );
});
