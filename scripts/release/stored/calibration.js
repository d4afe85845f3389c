import { cpSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pinPath } from '../pins.js';
import { SAMPLE_PATH } from './sample.js';

const MODEL_FOLDER = 'openai--whisper-tiny';
/** Calibrating takes a minute of speech. */
const TAKES = 11;

/** A calibration is kept in the model cache, so the release gets a cache of its own. */
export async function pinCalibration(release, install) {
  const installation = install();
  await installation.run(['models', 'pull', 'whisper-tiny']);
  const models = join(installation.home, 'models');
  cpSync(join(installation.env.SAYWIRE_MODELS, MODEL_FOLDER), join(models, MODEL_FOLDER), {
    recursive: true,
  });
  installation.env.SAYWIRE_MODELS = models;
  await installation.run([
    'bench',
    '--calibrate',
    '--model',
    'whisper-tiny',
    '--device',
    'cpu',
    ...Array(TAKES).fill(SAMPLE_PATH),
  ]);
  mkdirSync(pinPath(release, 'model-cache/graphs'), { recursive: true });
  for (const name of readdirSync(join(models, 'graphs')).filter((each) => each.startsWith('window-')))
    cpSync(join(models, 'graphs', name), pinPath(release, 'model-cache/graphs', name));
}
