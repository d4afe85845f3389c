import { startServer, type SttServer } from './server.js';
import type { SttServerOptions } from './settings.js';

export type { SttServer, SttServerOptions };
export { openInstaller, type InstallRequest, type ModelInstaller } from './models/model-installer.js';
export { PREFERRED_MODEL } from './models/model-choice.js';
export { engineKindOf, recommendModel, resolveModel, type ResolvedModel } from './models/resolve-model.js';
export type { ReadyInfo } from './speech-service.js';

/** Listens at once. Speech is served when `ready` resolves. */
export async function startSttServer(options: SttServerOptions): Promise<SttServer> {
  const { url, ready, load, drain, close } = await startServer(options);
  return { url, ready, load, drain, close };
}
