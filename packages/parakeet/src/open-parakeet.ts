import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Device, EngineOptions, SpeechEngine } from '@saywire/engine';
import { cachedBuild, integerPrecision, readBuild, type Precision } from '@saywire/graphs';
import { resolveDevice } from '@saywire/onnx';
import { SaywireError } from '@saywire/protocol';
import { parakeetBuildIn, RECIPE, TOKENS_FILE, type ParakeetBuild } from './build-info.js';
import { Vocabulary } from './checkpoint/vocabulary.js';
import { buildGraphs } from './graphs/build-graphs.js';
import { ParakeetEngine } from './parakeet-engine.js';
import { Networks } from './running/networks.js';

/** A checkpoint's files do not list its languages. These are v3's. */
const LANGUAGES = 'bg cs da de el en es et fi fr hr hu it lt lv mt nl pl pt ro ru sk sl sv uk'.split(' ');

async function findBuild(
  { folder, cacheFolder }: EngineOptions,
  device: Device,
  asked?: Precision,
): Promise<ParakeetBuild> {
  const installed = readBuild(folder, RECIPE);
  if (!installed) {
    const precision = asked ?? (device === 'cuda' ? 'fp16' : await integerPrecision());
    const place = { checkpoint: folder, cacheFolder, variant: precision };
    return cachedBuild(place, RECIPE, (draft) => buildGraphs(folder, draft, precision));
  }
  if (parakeetBuildIn(folder)?.device === device) return installed;
  throw new SaywireError(
    'bad_model',
    `${folder} was built for ${device === 'cuda' ? 'a CPU' : 'a GPU'}. Pull the model again, or change --device.`,
  );
}

/** `precision` builds other graphs than the device would get, which is how the GPU's are checked on a CPU. */
export async function openEngine(options: EngineOptions, precision?: Precision): Promise<ParakeetEngine> {
  const { gpu, threads } = options;
  const device = await resolveDevice(options.device, gpu);
  const build = await findBuild(options, device, precision);
  return new ParakeetEngine({
    networks: await Networks.open(build, { device, gpu, threads }),
    vocabulary: new Vocabulary(readFileSync(join(build.folder, TOKENS_FILE), 'utf8').split('\n')),
    device,
    languages: options.languages?.length ? options.languages : LANGUAGES,
  });
}

/** Loads a build of Parakeet TDT, or a checkpoint in Transformers' form. Running it blocks the thread. */
export const openParakeet = (options: EngineOptions): Promise<SpeechEngine> => openEngine(options);
