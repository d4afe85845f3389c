import { openSession, type Session, type SessionOptions } from '@saywire/onnx';

/** How onnxruntime and CUDA word a failed allocation. */
export const OUT_OF_MEMORY = /out of memory|failed to allocate|alloc_failed|bad_alloc|available memory/i;

/** Opens a graph that was built here. */
export function openGraph(path: string, options: SessionOptions): Promise<Session> {
  // The graphs are fused by hand. Further passes only slow the start, or swap in slower operators.
  // An arena for each session would keep its own high-water mark, where the process's allocator shares one.
  const enableCpuMemArena = options.device === 'cuda';
  return openSession(path, {
    ...options,
    overrides: { graphOptimizationLevel: 'basic', enableCpuMemArena, ...options.overrides },
  });
}
