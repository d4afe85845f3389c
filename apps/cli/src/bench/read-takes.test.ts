import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeWav } from '@saywire/audio';
import { tempFolder } from '@saywire/testkit';
import { expect, it } from 'vitest';
import { readTakes, samplePath } from './read-takes.js';

function recording(seconds, reference, referenceName = 'take.txt') {
  const folder = tempFolder();
  writeFileSync(join(folder, 'take.wav'), encodeWav(new Int16Array(16_000 * seconds)));
  if (reference) writeFileSync(join(folder, referenceName), reference);
  return join(folder, 'take.wav');
}

it('finds the sample and its reference', async () => {
  expect(await readTakes([samplePath()])).toMatchObject([{ reference: expect.stringMatching(/^Hello/) }]);
});

it.each([
  ['UTF-8 with a mark', Buffer.from('\ufeffGrüße\r\n'), 'take.txt'],
  ['UTF-16', Buffer.from('\ufeffGrüße\r\n', 'utf16le'), 'take.TXT'],
  ['big-endian UTF-16', Buffer.from('\ufeffGrüße', 'utf16le').swap16(), 'take.wav.txt'],
])('reads a reference in %s', async (_, bytes, name) => {
  expect(await readTakes([recording(20, bytes, name)])).toMatchObject([{ reference: 'Grüße' }]);
});

it('does not guess at a code page', async () => {
  await expect(readTakes([recording(1, Buffer.from('Grüße', 'latin1'))])).rejects.toThrow(
    /take\.txt.*as UTF-8/,
  );
});

it('cuts a long recording into takes', async () => {
  const seconds = (await readTakes([recording(40)])).map(({ pcm }) => pcm.length / 16_000);
  expect(Math.max(...seconds)).toBeLessThanOrEqual(12);
  expect(seconds.reduce((a, b) => a + b)).toBeCloseTo(40);
});

it('names the file that it cannot read', async () => {
  await expect(readTakes([join(tempFolder(), 'gone.wav')])).rejects.toThrow(/gone\.wav: /);
});
