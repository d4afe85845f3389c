import { inspectModel, type KnownModel } from '@saywire/hub';
import { modelListSchema, type ModelInfo, type ModelList } from '@saywire/protocol';
import type { ModelDirectory } from './model-directory.js';

function describe(directory: ModelDirectory, model: KnownModel): ModelInfo {
  const { fallback, routes, warm } = directory.choice;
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
    default: model === fallback,
    state,
    download: resident?.download,
    engine: pool?.kind ?? model.kind,
    languages: [...(pool?.info.capabilities.languages ?? model.languages)],
    licence: model.licence,
    sizeBytes: files.sizeBytes,
    routedLanguages: [...routes].filter(([, { name }]) => name === model.name).map(([language]) => language),
    warm: warm.some(({ folder }) => folder === model.folder),
    streams: resident?.streams ?? 0,
    device: pool?.info.device,
    capabilities: pool?.info.capabilities,
    error: error?.toWire(),
  };
}

/** The reply to `GET /v1/models`. The schema drops the capabilities that matter only to the scheduler. */
export const listModels = (directory: ModelDirectory): ModelList =>
  modelListSchema.parse({
    object: 'list',
    data: directory.choice.allowed().map((model) => describe(directory, model)),
  });
