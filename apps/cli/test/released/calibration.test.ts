import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder, testModelFolder } from '@saywire/testkit';
import { openWhisper } from '@saywire/whisper';
import { expect, onTestFinished, test } from 'vitest';
import { pinnedReleases, pinPath } from '../../../../scripts/release/pins.js';

test.for(pinnedReleases())('a calibration by release %s is found and used', async (release) => {
  const [name] = readdirSync(pinPath(release, 'model-cache/graphs'));
  const calibration = JSON.parse(readFileSync(pinPath(release, 'model-cache/graphs', name), 'utf8'));
  // As it was stored, it is the window that whisper-tiny has without one.
  calibration.window.margin++;
  const cacheFolder = tempFolder();
  writeFileSync(join(cacheFolder, name), JSON.stringify(calibration));
  const engine = await openWhisper({
    folder: await testModelFolder(),
    cacheFolder,
    device: 'cpu',
    threads: 1,
  });
  onTestFinished(() => engine.close());
  expect(engine.windows.final).toEqual(calibration.window);
});
