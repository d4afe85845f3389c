import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeWav } from '@saywire/audio';
import { errorRate, wordErrors } from '@saywire/measure';
import {
  clipsByReader,
  hasSpeakerMaterial,
  needsSpeakerMaterial,
  runSaywire,
  SAMPLE_PATH,
  SPEAKER_MODELS_FOLDER,
  startSaywire,
  tempFolder,
} from '@saywire/testkit';
import { SaywireClient } from '@saywire/client';
import { expect, test } from 'vitest';

const env = { SAYWIRE_HOME: tempFolder() };
const saywire = (...args) => runSaywire(args, { env });
await saywire('config', 'set', 'jobs.partSeconds', '10');
const models = hasSpeakerMaterial ? ['--speaker-models', SPEAKER_MODELS_FOLDER] : [];
const { url } = await startSaywire(['--workers', '1', ...models], { env });

test('a job is submitted, fetched and removed, and a bad file does not stop it', async () => {
  const sent = await saywire('jobs', 'submit', 'missing.wav', SAMPLE_PATH, '-l', 'en', '--json');
  expect(sent).toMatchObject({ code: 1, stderr: expect.stringContaining('missing.wav does not exist') });
  const { id } = JSON.parse(sent.stdout);
  expect((await saywire('jobs', 'get', id, '-f', 'srt')).stdout).toMatch(/^1\n00:00:0.*short\stest/is);
  expect((await saywire('jobs')).stdout).toMatch(new RegExp(`${id} +hello.wav +completed +100%`));
  expect(await saywire('jobs', 'remove', id)).toMatchObject({ code: 0 });
  await expect(new SaywireClient({ url }).jobs().get(id)).rejects.toMatchObject({ code: 'not_found' });
});

test('a recording that is cut has the words and the speakers of one that is not', async (context) => {
  needsSpeakerMaterial(context);
  const [hers, his] = [...(await clipsByReader(['2961', '8224'])).values()].map((clips) =>
    clips.filter((pcm) => pcm.length > 3 * 16_000).sort((a, b) => a.length - b.length),
  );
  const path = join(env.SAYWIRE_HOME, 'talk.wav');
  writeFileSync(
    path,
    encodeWav(Int16Array.from([hers[0], his[0], hers[1], his[1]].flatMap((pcm) => [...pcm]))),
  );
  const client = new SaywireClient({ url });
  const whole = await client.transcribe(path, { language: 'en', speakers: true });
  const cut = JSON.parse(
    (await saywire('transcribe', path, '--server', url, '-l', 'en', '--speakers', '--json')).stdout,
  );

  expect((await client.jobs().list()).jobs[0]).toMatchObject({ name: 'talk.wav', duration: whole.duration });
  expect(whole.duration).toBeGreaterThan(20);
  expect(cut.turns).toEqual(whole.turns);
  const order = cut.lines
    .map(({ speaker }) => speaker.index)
    .filter((index, at, all) => index !== all[at - 1]);
  expect(order).toEqual([0, 1, 0, 1]);
  expect(errorRate([wordErrors(whole.text, cut.text, 'en')])).toBeLessThan(15);
});
