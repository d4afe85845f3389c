import type { DeviceChoice } from '@saywire/engine';
import { holdsOwnParakeet, ModelFolder } from '@saywire/engine/toolkit';
import { SaywireError, type EngineKind } from '@saywire/protocol';
import type { EngineSource } from '../workers/worker.js';
import type { Hardware } from '../workers/worker-plan.js';

/** Parakeet comes in two forms. `parakeet` is an export for sherpa-onnx, and this is the one that our engine runs. */
export type Engine = EngineKind | 'own-parakeet';

const SHERPA = { module: '@saywire/sherpa', open: 'openSherpa' };
export const ENGINE_SOURCES: Record<Engine, EngineSource> = {
  whisper: { module: '@saywire/whisper', open: 'openWhisper' },
  'own-parakeet': { module: '@saywire/parakeet', open: 'openParakeet', large: true },
  paraformer: { module: '@saywire/paraformer', open: 'openParaformer' },
  'streaming-paraformer': SHERPA,
  'streaming-zipformer': SHERPA,
  parakeet: SHERPA,
  'sense-voice': SHERPA,
  moonshine: SHERPA,
};

export const engineFor = async (kind: EngineKind, folder: string): Promise<Engine> =>
  kind === 'parakeet' && (await holdsOwnParakeet(await ModelFolder.open(folder))) ? 'own-parakeet' : kind;

/** The hardware that an engine can use. sherpa-onnx's build for Node has no CUDA. */
export function hardwareFor(engine: Engine, hardware: Hardware, choice: DeviceChoice = 'auto'): Hardware {
  if (ENGINE_SOURCES[engine] !== SHERPA) return hardware;
  if (choice !== 'cuda') return { ...hardware, gpus: 0 };
  throw new SaywireError(
    'device_unavailable',
    `This ${engine} model runs only on the CPU. Use --device auto, or a Whisper or offline Paraformer model.`,
  );
}
