import { execFileSync } from 'node:child_process';
import { ffmpegPath } from '@saywire/audio';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PcmConverter } from './pcm-converter.js';

function convert(format, bytes, size = bytes.length) {
  const converter = new PcmConverter(format);
  const parts = [];
  for (let at = 0; at < bytes.length; at += size)
    parts.push(...converter.push(bytes.subarray(at, at + size)));
  return Buffer.concat([...parts, converter.finish()]);
}

it.each(['mulaw', 'alaw', 'u8'])('reads every %s byte as ffmpeg does', (sample) => {
  const input = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const parameters = `-v error -f ${sample} -ar 16000 -i pipe:0 -f s16le pipe:1`.split(' ');
  expect(convert({ sample, rateHz: 16000, channels: 1 }, input)).toEqual(
    execFileSync(ffmpegPath(), parameters, { input }),
  );
});

it('gives the same audio wherever the bytes are cut', () => {
  const formats = fc.record({
    sample: fc.constantFrom('u8', 's16', 's24', 's32', 'f32'),
    rateHz: fc.constantFrom(8000, 16000, 48000),
    channels: fc.constant(1),
  });
  fc.assert(
    fc.property(
      formats,
      fc.uint8Array({ minLength: 1, maxLength: 900, size: 'max' }),
      fc.integer({ min: 1, max: 99 }),
      (format, bytes, size) => convert(format, bytes, size).equals(convert(format, bytes)),
    ),
  );
});
