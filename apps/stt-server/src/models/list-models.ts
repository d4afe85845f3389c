import { inspectModel, type KnownModel } from '@saywire/hub';
import { modelListSchema, type ModelInfo, type ModelList } from '@saywire/protocol';
import type { ModelDirectory } from './model-directory.js';

/** Those of the routes, and for the fallback also the languages that the preferred model leaves to it. */
function routedLanguages({ choice, preferred }: ModelDirectory, model: KnownModel): string[] {
  const routed = [...choice.routes]
    .filter(([, { name }]) => name === model.name)
    .map(([language]) => language);
  if (!preferred || model !== choice.fallback) return routed;
  const isLeft = (language: string): boolean =>
    !choice.routes.has(language) && !preferred.languages.includes(language);
  return [...routed, ...model.languages.filter(isLeft)];
}

function describe(directory: ModelDirectory, model: KnownModel): ModelInfo {
  const { preferred, choice } = directory;
  const resident = directory.resident(model);
  const pool = resident?.pool;
  const error = directory.failure(model);
  const files = inspectModel(model);
  let state: ModelInfo['state'] = files.state === 'installed' ? 'unloaded' : 'missing';
  if (error || pool?.failed) state = 'failed';
  else if (pool) state = 'loaded';
  else if (resident) state = resident.download ? 'downloading' : 'loading';
  return {
    id: model.name,
    object: 'model',
    created: 0,
    owned_by: 'saywire',
    default: preferred ? model.name === preferred.name : model === choice.fallback,
    state,
    download: resident?.download,
    engine: pool?.kind ?? model.kind,
    languages: [...(pool?.info.capabilities.languages ?? model.languages)],
    licence: model.licence,
    credit: model.credit,
    sizeBytes: files.sizeBytes,
    routedLanguages: routedLanguages(directory, model),
    warm: resident?.warm ?? choice.warm.some(({ folder }) => folder === model.folder),
    streams: resident?.streams ?? 0,
    device: pool?.info.device,
    capabilities: pool?.info.capabilities,
    error: error?.toWire(),
  };
}

/** The reply to `GET /v1/models`. The schema drops the capabilities that matter only to the scheduler. */
export function listModels(directory: ModelDirectory): ModelList {
  const { preferred, choice } = directory;
  // The default comes first, also when its files have been removed since it was loaded.
  const others = choice.allowed().filter(({ name }) => name !== preferred?.name);
  const data = [...(preferred ? [preferred] : []), ...others].map((model) => describe(directory, model));
  return modelListSchema.parse({ object: 'list', data });
}
