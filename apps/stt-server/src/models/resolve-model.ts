import type { Device } from '@saywire/engine';
import { detectEngineKind } from '@saywire/engine/toolkit';
import { isRecogniser, ModelLibrary, type DownloadProgress, type KnownModel } from '@saywire/hub';
import { SaywireError, type EngineKind } from '@saywire/protocol';
import { engineFor, hardwareFor } from '../engines/kinds.js';
import type { SttServerOptions } from '../settings.js';
import { findHardware } from '../workers/find-hardware.js';
import { defaultModel, type Hardware } from '../workers/worker-plan.js';
import { ModelInstaller } from './model-installer.js';

export interface ResolveModelOptions extends Pick<
  SttServerOptions,
  'model' | 'device' | 'modelsFolder' | 'catalogueFile' | 'onDownloadProgress'
> {
  signal?: AbortSignal;
}

export interface ResolvedModel {
  name: string;
  folder: string;
  /** Where engines keep what they build from the model. */
  cacheFolder: string;
  device: Device;
  hardware: Hardware;
}

const notARecogniser = ({ name }: KnownModel): SaywireError =>
  new SaywireError(
    'unknown_model',
    `${name} does not turn speech into text. Choose a speech model from "saywire models list".`,
  );

export function findRecogniser(library: ModelLibrary, nameOrFolder: string): KnownModel {
  const model = library.find(nameOrFolder);
  if (!isRecogniser(model.kind)) throw notARecogniser(model);
  return model;
}

/** The engine that runs a model whose files are in place. */
export async function engineKindOf(model: KnownModel): Promise<EngineKind> {
  if (!isRecogniser(model.kind)) throw notARecogniser(model);
  const kind = model.kind ?? (await detectEngineKind(model.folder));
  if (kind) return kind;
  throw new SaywireError(
    'bad_model',
    `${model.folder} holds no speech model that Saywire can run. Give a folder with the config.json and ` +
      "safetensors weights of a Whisper or a Parakeet, or with a sherpa-onnx model's .onnx files and tokens.txt.",
  );
}

/** The Whisper that a server on this machine would start on, and the hardware that it suits. */
export async function recommendModel(
  device: SttServerOptions['device'] = 'auto',
): Promise<Hardware & { model: string }> {
  const hardware = await findHardware(device);
  return { model: defaultModel(hardware), ...hardware };
}

/** The model and device that a server with these options uses. The model is downloaded if need be. */
export async function resolveModel(options: ResolveModelOptions = {}): Promise<ResolvedModel> {
  const library = new ModelLibrary(options);
  const { model: recommended, ...machine } = await recommendModel(options.device);
  const model = findRecogniser(library, options.model ?? recommended);
  const onProgress = (progress: DownloadProgress): void => options.onDownloadProgress?.(progress);
  await new ModelInstaller(library, machine).install(model, { onProgress, signal: options.signal });
  const engine = await engineFor(await engineKindOf(model), model.folder);
  const hardware = hardwareFor(engine, machine, options.device);
  const device = hardware.gpus > 0 ? 'cuda' : 'cpu';
  return { name: model.name, folder: model.folder, cacheFolder: library.cacheFolder, device, hardware };
}
