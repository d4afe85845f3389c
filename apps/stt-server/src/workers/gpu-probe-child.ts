// Counts the GPUs that work. A broken driver can take its process down, and a working one keeps memory.
import { resolveDevice } from '@saywire/onnx';
import { serveParent } from '@saywire/system/serve-parent';
import type { GpuProbeContract } from './find-hardware.js';

const MAX_GPUS = 16;

serveParent<GpuProbeContract>(async (choice) => {
  let gpus = 0;
  while (gpus < MAX_GPUS && (await resolveDevice(gpus === 0 ? choice : 'auto', gpus)) === 'cuda') gpus++;
  return { info: gpus, answer: async () => null };
});
