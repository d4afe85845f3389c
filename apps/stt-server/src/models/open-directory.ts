import type { KnownModel, ModelLibrary } from '@saywire/hub';
import type { SttServerOptions, Substitutes } from '../settings.js';
import { findHardware } from '../workers/find-hardware.js';
import { defaultModel } from '../workers/worker-plan.js';
import { ModelChoice } from './model-choice.js';
import { ModelDirectory } from './model-directory.js';
import { ModelInstaller } from './model-installer.js';
import { ModelLoader, type PoolServices } from './model-loader.js';
import { PreferredModel } from './preferred-model.js';
import { findRecogniser } from './resolve-model.js';

/** Looks at the hardware and checks every model name in the settings. Nothing is loaded yet. */
export async function openDirectory(
  options: SttServerOptions,
  { library, ...services }: PoolServices & { library: ModelLibrary },
  substitutes: Substitutes,
): Promise<{ directory: ModelDirectory; preferred: PreferredModel | undefined }> {
  const { logger } = services;
  const hardware =
    substitutes.model?.hardware ?? substitutes.hardware ?? (await findHardware(options.device ?? 'auto'));
  const fallback: KnownModel = substitutes.model
    ? { origin: 'folder', kind: 'whisper', languages: [], ...substitutes.model }
    : findRecogniser(library, options.model ?? defaultModel(hardware));
  const installer = new ModelInstaller(library, hardware, substitutes.builds);
  const loader = new ModelLoader(library, installer, hardware, options, services, substitutes);
  const choice = new ModelChoice(library, fallback, options, logger);
  const directory = new ModelDirectory(choice, loader, options, logger);
  const model = substitutes.model ? undefined : choice.preferable();
  const parts = { directory, installer, hardware, options, logger, pollMs: substitutes.pollMs };
  return { directory, preferred: model && new PreferredModel(model, parts) };
}
