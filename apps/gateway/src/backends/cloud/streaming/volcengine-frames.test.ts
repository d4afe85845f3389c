import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeFrame, encodeFrame, FRAME_TYPE } from './volcengine-frames.js';

const frames = fc
  .record(
    {
      type: fc.constantFrom(...Object.values(FRAME_TYPE)),
      last: fc.boolean(),
      json: fc.boolean(),
      gzip: fc.boolean(),
      payload: fc.uint8Array({ maxLength: 200 }).map((bytes) => Buffer.from(bytes)),
      sequence: fc.integer(),
      event: fc.integer(),
    },
    { requiredKeys: ['type', 'last', 'json', 'gzip', 'payload'] },
  )
  .map((frame) => ({ ...frame, ...(frame.type === FRAME_TYPE.error && { code: 55000031 }) }));

it('reads what it writes', () => {
  fc.assert(fc.property(frames, (frame) => void expect(decodeFrame(encodeFrame(frame))).toEqual(frame)));
});

it('refuses a frame that is cut short anywhere', () => {
  fc.assert(
    fc.property(frames, fc.nat(), (frame, cut) => {
      const bytes = encodeFrame(frame);
      return decodeFrame(bytes.subarray(0, cut % bytes.length)) === undefined;
    }),
  );
});

it('never throws on a damaged frame', () => {
  fc.assert(
    fc.property(frames, fc.nat(), fc.nat(255), (frame, at, value) => {
      const bytes = encodeFrame(frame);
      bytes[at % bytes.length] = value;
      expect(() => decodeFrame(bytes)).not.toThrow();
    }),
  );
});

it('skips a longer header, and refuses a payload that unpacks past the limit', () => {
  expect(decodeFrame(Buffer.from('12901000aabbccdd000000027b7d', 'hex')).payload.toString()).toBe('{}');
  const huge = { type: FRAME_TYPE.result, gzip: true, payload: Buffer.alloc(5 * 1024 ** 2) };
  expect(decodeFrame(encodeFrame(huge))).toBeUndefined();
});
