import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeWav } from '@saywire/audio';
import {
  clipsByReader,
  needsSpeakerMaterial,
  runSaywire,
  SPEAKER_MODELS_FOLDER,
  startSaywire,
  tempFolder,
} from '@saywire/testkit';
import { expect, test } from 'vitest';

test('an enrolled voice is named in later transcripts, until it is removed', async (context) => {
  needsSpeakerMaterial(context);
  const env = { SAYWIRE_HOME: tempFolder() };
  const { url } = await startSaywire(['--speaker-models', SPEAKER_MODELS_FOLDER, '--workers', '1'], { env });
  const saywire = (...args) => runSaywire(args, { env });
  const clips = (await clipsByReader(['5105'])).get('5105').filter((pcm) => pcm.length > 4 * 16_000);
  const [talk, sample] = clips
    .toSorted((a, b) => a.length - b.length)
    .slice(0, 2)
    .map((pcm, index) => {
      const path = join(env.SAYWIRE_HOME, `${index}.wav`);
      writeFileSync(path, encodeWav(pcm));
      return path;
    });
  const transcribe = async () =>
    (await saywire('transcribe', '--server', url, '--speakers', '-l', 'en', talk)).stdout;

  expect(await saywire('voices', 'add', 'Max', sample)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Max'),
  });
  expect(await transcribe()).toMatch(/^Max: /);
  expect((await saywire('voices')).stdout).toMatch(/\n\w{12} +Max +\d+ s/);
  expect((await saywire('voices', 'remove', 'max')).code).toBe(0);
  expect(await transcribe()).toMatch(/^Speaker 1: /);
});
