import { createRequire } from 'node:module';
import { availableParallelism, cpus } from 'node:os';
import { SaywireError } from '@saywire/protocol';
import type * as Runtime from 'onnxruntime-node';
import { GraphBuilder } from './graph-builder.js';

export type Session = Runtime.InferenceSession;
export type Tensor = Runtime.Tensor;

let runtime: typeof Runtime | undefined;

/** Loads the native library on first use, so that importing this package costs nothing. */
export function loadRuntime(): typeof Runtime {
  if (!runtime) {
    runtime = createRequire(import.meta.url)('onnxruntime-node') as typeof Runtime;
    // Every failure also arrives as an exception, which we can word better.
    runtime.env.logLevel = 'fatal';
  }
  return runtime;
}

export interface SessionOptions {
  device?: 'cpu' | 'cuda';
  gpu?: number;
  threads?: number;
  /** It is one of many sessions that run in quick succession. */
  takesTurns?: boolean;
  /** Further onnxruntime options, which win over ours. */
  overrides?: Runtime.InferenceSession.SessionOptions;
}

/**
 * Each session has threads of its own. When they fill the machine and the last session's are not yet asleep, Linux
 * finds no idle core and queues them behind the caller. So each gets a core, counted from 1, and the caller the first.
 */
function pinning(threads: number): Record<string, string> {
  const fillsMachine = threads > 1 && threads === cpus().length && threads === availableParallelism();
  if (process.platform !== 'linux' || !fillsMachine) return {};
  return { intra_op_thread_affinities: Array.from({ length: threads - 1 }, (_, i) => i + 2).join(';') };
}

/** Opens a graph from its path or bytes. Its `run()` blocks the thread, so use it in a child process only. */
export function openSession(model: string | Uint8Array, options: SessionOptions = {}): Promise<Session> {
  const { device = 'cpu', gpu = 0, threads = 1, takesTurns, overrides } = options;
  // From compute capability 9.0 onnxruntime prefers cuDNN's attention, which builds a plan for each new shape, and
  // our shapes change on every call. Node's binding has no option for this, so it takes the variable.
  if (device === 'cuda') process.env.ORT_ENABLE_CUDNN_FLASH_ATTENTION ??= '0';
  return loadRuntime().InferenceSession.create(model as string, {
    executionProviders: device === 'cuda' ? [{ name: 'cuda', deviceId: gpu }] : ['cpu'],
    intraOpNumThreads: threads,
    interOpNumThreads: 1,
    logSeverityLevel: 4,
    // Shapes differ from run to run, so a plan of one run's memory would only pile up.
    enableMemPattern: false,
    // Threads spin between the operators of a run, which is quick, and sleep as soon as it ends.
    extra: {
      session: { force_spinning_stop: '1', set_denormal_as_zero: '1', ...(takesTurns && pinning(threads)) },
    },
    ...overrides,
  });
}

const CUDA_FAILURES: [RegExp, string][] = [
  [/cuDNN is (unavailable|not available)/i, 'cuDNN could not be loaded'],
  [/no kernel image/i, "onnxruntime's libraries have no code for this kind of GPU"],
  [/Failed to load|not enabled|backend not found/i, 'its libraries could not be loaded'],
];

/**
 * cuDNN is loaded only when an operator needs it, and a GPU that the libraries were not built for fails only when
 * one of their own kernels runs. Relu is such a kernel, and ReduceMin needs cuDNN if it has several values to reduce.
 */
async function whyNoCuda(gpu: number): Promise<string | undefined> {
  const probe = new GraphBuilder();
  const positive = probe.op('Relu', [probe.input('x', 'float32', [2])]);
  probe.output('y', probe.op('ReduceMin', [positive]), 'float32');
  try {
    const session = await openSession(probe.toBytes(), { device: 'cuda', gpu });
    await session.run({ x: new (loadRuntime().Tensor)(Float32Array.of(1, 2), [2]) });
    await session.release();
    return undefined;
  } catch (error) {
    const { message } = SaywireError.from(error);
    return CUDA_FAILURES.find(([sign]) => sign.test(message))?.[1] ?? message.split('\n')[0];
  }
}

/** The device that will really be used. An explicit `cuda` that does not work is an error, never the CPU. */
export async function resolveDevice(choice: 'auto' | 'cpu' | 'cuda', gpu = 0): Promise<'cpu' | 'cuda'> {
  if (choice === 'cpu') return 'cpu';
  const reason = await whyNoCuda(gpu);
  if (reason === undefined) return 'cuda';
  if (choice === 'auto') return 'cpu';
  throw new SaywireError(
    'device_unavailable',
    `CUDA is not available: ${reason}. It needs an NVIDIA GPU, CUDA 13, cuDNN 9 and \`saywire setup-cuda\`. ` +
      'To run without it, use --device cpu.',
  );
}
