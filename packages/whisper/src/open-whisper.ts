import type { EngineOptions, SpeechEngine } from '@saywire/engine';
import { integerPrecision } from '@saywire/graphs';
import { resolveDevice, type SessionOptions } from '@saywire/onnx';
import { LogMel } from './features/log-mel.js';
import { cachedGraphs, type GraphPlan } from './graphs/graph-cache.js';
import { Networks } from './running/networks.js';
import { WhisperEngine } from './whisper-engine.js';
import { finalWindow, PARTIAL_WINDOW } from './windows/window-profiles.js';

const GPU_PLAN: GraphPlan = { precision: 'fp16', fewCalls: true };

/** `plan` runs other graphs than the device would get, which is how the GPU's are checked on a CPU. */
export async function openEngine(
  options: EngineOptions,
  plan?: GraphPlan,
  overrides?: SessionOptions['overrides'],
): Promise<WhisperEngine> {
  const { folder, cacheFolder, gpu, threads, wideThreads } = options;
  const device = await resolveDevice(options.device, gpu);
  plan ??= device === 'cuda' ? GPU_PLAN : { precision: await integerPrecision(), fewCalls: false };
  const graphs = await cachedGraphs(folder, cacheFolder, plan);
  const networks = await Networks.open(graphs, { device, gpu, threads, overrides }, wideThreads);
  const windows = { partial: PARTIAL_WINDOW, final: finalWindow(cacheFolder, graphs.fingerprint) };
  return new WhisperEngine(networks, await LogMel.open(graphs.spec.melBins), device, windows);
}

/** Loads a Whisper checkpoint in Hugging Face safetensors form. Running it blocks the thread. */
export const openWhisper = (options: EngineOptions): Promise<SpeechEngine> => openEngine(options);
