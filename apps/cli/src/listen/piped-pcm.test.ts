import { encodeWav } from '@saywire/audio';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pipedPcm } from './piped-pcm.js';

async function read(bytes, pieceBytes = 5) {
  const pieces = [];
  for (let i = 0; i < bytes.length; i += pieceBytes) pieces.push(bytes.subarray(i, i + pieceBytes));
  const chunks = [];
  for await (const chunk of pipedPcm(ReadableStream.from(pieces))) chunks.push(chunk);
  return Buffer.concat(chunks);
}

test('the same PCM comes out, with or without a WAV header, however the pipe splits it', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.int16Array({ minLength: 6 }),
      fc.boolean(),
      fc.integer({ min: 1, max: 60 }),
      async (pcm, asWav, pieceBytes) => {
        const raw = Buffer.from(pcm.buffer);
        expect(await read(asWav ? encodeWav(pcm) : raw, pieceBytes)).toEqual(raw);
      },
    ),
  );
});

test('other formats are refused instead of being heard as noise', async () => {
  const wav = Buffer.from(encodeWav(new Int16Array(100)));
  wav.writeUInt32LE(44100, 24);
  await expect(read(wav)).rejects.toThrow(/44100 Hz/);
  await expect(read(Buffer.from('OggS'.padEnd(50, '\0')))).rejects.toThrow(/encoded audio/);
  await expect(read(Buffer.alloc(0))).rejects.toThrow(/empty/);
});
