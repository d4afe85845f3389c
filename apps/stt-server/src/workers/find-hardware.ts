import { existsSync } from 'node:fs';
import type { DeviceChoice } from '@saywire/engine';
import { SaywireError } from '@saywire/protocol';
import { availableCores, SupervisedChild } from '@saywire/system';
import { childEntry } from './child-entry.js';
import type { Hardware } from './worker-plan.js';

/** NVIDIA's driver on Linux, and the GPU under WSL. Without either, a start need not wait for the probe. */
const GPU_DEVICE_FILES = ['/dev/nvidiactl', '/dev/dxg'];
const PROBE_TIMEOUT_MS = 120_000;

export interface GpuProbeContract {
  setup: DeviceChoice;
  info: number;
  request: never;
  reply: null;
  notice: never;
}

async function countGpus(choice: DeviceChoice): Promise<number> {
  if (choice === 'cpu' || (choice === 'auto' && !GPU_DEVICE_FILES.some(existsSync))) return 0;
  const probe = new SupervisedChild<GpuProbeContract>({
    name: 'GPU check',
    entry: childEntry('workers/gpu-probe-child'),
    setup: choice,
    loadTimeoutMs: PROBE_TIMEOUT_MS,
  });
  try {
    return await probe.started;
  } catch (error) {
    if (choice === 'auto') return 0;
    throw new SaywireError('device_unavailable', SaywireError.from(error).message, { cause: error });
  } finally {
    await probe.close();
  }
}

export async function findHardware(choice: DeviceChoice): Promise<Hardware> {
  return { cores: availableCores(), gpus: await countGpus(choice) };
}
