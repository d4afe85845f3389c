import type { KnownModel, ModelLibrary } from '@saywire/hub';
import type { SttServerOptions, Substitutes } from '../settings.js';
import { findHardware } from '../workers/find-hardware.js';
import { defaultModel } from '../workers/worker-plan.js';
import { ModelChoice } from './model-choice.js';
import { ModelDirectory } from './model-directory.js';
import { ModelLoader, type PoolServices } from './model-loader.js';
import { findRecogniser } from './resolve-model.js';

/** Looks at the hardware and checks every model name in the settings. Nothing is loaded yet. */
export async function openDirectory(
  options: SttServerOptions,
  { library, ...services }: PoolServices & { library: ModelLibrary },
  substitutes: Substitutes,
): Promise<ModelDirectory> {
  const { logger } = services;
  const hardware = substitutes.model?.hardware ?? (await findHardware(options.device ?? 'auto'));
  const fallback: KnownModel = substitutes.model
    ? { origin: 'folder', kind: 'whisper', languages: [], ...substitutes.model }
    : findRecogniser(library, options.model ?? defaultModel(hardware));
  const loader = new ModelLoader(library, hardware, options, services, substitutes);
  return new ModelDirectory(new ModelChoice(library, fallback, options, logger), loader, options, logger);
}
