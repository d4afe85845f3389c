import { createRequire } from 'node:module';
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
  /** Further onnxruntime options, which win over ours. */
  overrides?: Runtime.InferenceSession.SessionOptions;
}

/** Opens a graph from its path or bytes. Its `run()` blocks the thread, so use it in a child process only. */
export function openSession(model: string | Uint8Array, options: SessionOptions = {}): Promise<Session> {
  const { device = 'cpu', gpu = 0, threads = 1, overrides } = options;
  return loadRuntime().InferenceSession.create(model as string, {
    executionProviders: device === 'cuda' ? [{ name: 'cuda', deviceId: gpu }] : ['cpu'],
    intraOpNumThreads: threads,
    interOpNumThreads: 1,
    logSeverityLevel: 4,
    // Shapes differ from run to run, so a plan of one run's memory would only pile up.
    enableMemPattern: false,
    // Threads spin between the operators of a run, which is quick, and sleep as soon as it ends.
    extra: { session: { force_spinning_stop: '1', set_denormal_as_zero: '1' } },
    ...overrides,
  });
}

async function whyNoCuda(gpu: number): Promise<string | undefined> {
  const probe = new GraphBuilder();
  probe.output('y', probe.op('Relu', [probe.input('x', 'float32', [1])]), 'float32');
  try {
    const session = await openSession(probe.toBytes(), { device: 'cuda', gpu });
    await session.run({ x: new (loadRuntime().Tensor)(Float32Array.of(1), [1]) });
    await session.release();
    return undefined;
  } catch (error) {
    return /Failed to load|not enabled|backend not found/i.test(String(error))
      ? 'its libraries could not be loaded'
      : SaywireError.from(error).message.split('\n')[0];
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
