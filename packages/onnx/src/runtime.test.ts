// No GPU is needed: sessions that ask for CUDA are opened on the CPU, or fail as onnxruntime's do.
import { afterEach, expect, it, vi } from 'vitest';
import { loadRuntime, resolveDevice } from './runtime.js';

const { InferenceSession } = loadRuntime();
const create = InferenceSession.create.bind(InferenceSession);

/** A machine on which graphs with this operator fail when they run. */
function failAt(operator, message?) {
  vi.spyOn(InferenceSession, 'create').mockImplementation(async (model) =>
    Buffer.from(model).includes(operator) ? { run: () => Promise.reject(new Error(message)) } : create(model),
  );
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

it.for([
  [
    'ReduceMin',
    'cuDNN is unavailable or disabled for CUDA Execution Provider: dlopen failed for libcudnn.so',
    'cuDNN could not be loaded',
  ],
  [
    'Relu',
    'CUDA error cudaErrorNoKernelImageForDevice:no kernel image is available for execution on the device',
    'no code for this kind of GPU',
  ],
])('does not take a GPU on which %s fails, and says why', async ([operator, message, reason]) => {
  failAt(operator, message);
  expect(await resolveDevice('auto')).toBe('cpu');
  await expect(resolveDevice('cuda')).rejects.toThrow(reason);
});

it.for([
  [undefined, '0'],
  ['1', '1'],
])("takes a GPU that works, with cuDNN's attention off unless asked for (%s)", async ([given, expected]) => {
  vi.stubEnv('ORT_ENABLE_CUDNN_FLASH_ATTENTION', given);
  failAt('NoSuchOperator');
  expect(await resolveDevice('auto')).toBe('cuda');
  expect(process.env.ORT_ENABLE_CUDNN_FLASH_ATTENTION).toBe(expected);
});
