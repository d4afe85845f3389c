import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeWav } from '@saywire/audio';
import { joinClips } from '@saywire/measure';
import { runSaywire, samplePcm, startSaywire, tempFolder, testModelFolder } from '@saywire/testkit';
import { expect, it } from 'vitest';

const ONE_TAKE = ['--streams', '1', '--takes', '1'];

it('measures a server of its own on the sample', async () => {
  const { code, stdout, stderr } = await runSaywire([
    'bench',
    '--model',
    'whisper-tiny',
    '--workers',
    '1',
    '--json',
    ...ONE_TAKE,
  ]);
  expect(code, stderr).toBe(0);
  const { live, ...figures } = JSON.parse(stdout);
  expect(figures).toMatchObject({ model: 'whisper-tiny', workers: 1 });
  expect(figures.warmStartMs).toBeGreaterThan(0);
  expect(live).toMatchObject([{ streams: 1, takes: 1, refused: 0, failed: 0 }]);
  expect(live[0].werPercent).toBeLessThan(20);
  expect(live[0].cpuSecondsPerAudioSecond).toBeGreaterThan(0);
  expect(live[0].peakRssMb).toBeGreaterThan(100);
});

it('measures a running server, leaving out what cannot be seen from outside', async () => {
  const { url, stop } = await startSaywire(['--workers', '1']);
  const { code, stdout, stderr } = await runSaywire(['bench', '--server', url, '--cut', ...ONE_TAKE]);
  expect(code, stderr).toBe(0);
  expect(stdout).toMatch(/^whisper-tiny on \w+\n.*Wait p50/s);
  expect(stdout).not.toMatch(/RSS|Warm start/);
  expect(await runSaywire(['bench', '--server', url, '--model', 'other'])).toMatchObject({
    code: 4,
    stdout: '',
  });
  await stop();
});

it("stores a calibration beside the server's graphs", { timeout: 600_000 }, async () => {
  // A cache of its own, or the verdict would change the model for every other test.
  const env = { SAYWIRE_MODELS: tempFolder() };
  const file = join(tempFolder(), 'minute.wav');
  writeFileSync(file, encodeWav(joinClips(Array(10).fill(await samplePcm()))));
  const args = ['bench', '--calibrate', '--threads', '1', '--model', await testModelFolder()];
  const { code, stdout, stderr } = await runSaywire([...args, file], { env });
  expect(code, stderr).toBe(0);
  expect(stdout).toMatch(/Letters changed.*will use the shortened window/s);
  expect(readdirSync(join(env.SAYWIRE_MODELS, 'graphs'))).toContainEqual(
    expect.stringMatching(/^window-.*json$/),
  );
  expect(await runSaywire(args, { env })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Name recordings'),
  });
});
