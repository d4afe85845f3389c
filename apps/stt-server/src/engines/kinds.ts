import type { DeviceChoice } from '@saywire/engine';
import { SaywireError, type EngineKind } from '@saywire/protocol';
import type { EngineSource } from '../workers/worker-contract.js';
import type { Hardware } from '../workers/worker-plan.js';

const SHERPA = { module: '@saywire/sherpa', open: 'openSherpa' };
const SOURCES: Record<EngineKind, EngineSource> = {
  whisper: { module: '@saywire/whisper', open: 'openWhisper' },
  paraformer: { module: '@saywire/paraformer', open: 'openParaformer' },
  'streaming-paraformer': SHERPA,
  'streaming-zipformer': SHERPA,
  parakeet: SHERPA,
  'sense-voice': SHERPA,
  moonshine: SHERPA,
};

export const engineSource = (kind: EngineKind): EngineSource => SOURCES[kind];

/** The hardware that an engine can use. sherpa-onnx's build for Node has no CUDA. */
export function hardwareFor(kind: EngineKind, hardware: Hardware, choice: DeviceChoice = 'auto'): Hardware {
  if (SOURCES[kind] !== SHERPA) return hardware;
  if (choice !== 'cuda') return { ...hardware, gpus: 0 };
  throw new SaywireError(
    'device_unavailable',
    `The ${kind} engine runs only on the CPU. Use --device auto, or a Whisper or offline Paraformer model.`,
  );
}
