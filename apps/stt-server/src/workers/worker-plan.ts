import type { Device } from '@saywire/engine';

/** Workers do more in all than threads, but each holds a copy of the model. */
const MAX_CPU_WORKERS = 8;
/** Up to here every core gets a worker. Beyond, a worker gets at least two. */
const SMALL_MACHINE_CORES = 4;
/** A model's step gains nothing from more. */
const MAX_THREADS = 8;
const THREADS_PER_GPU_WORKER = 2;
const CORES_FOR_WHISPER_SMALL = 8;

export interface Hardware {
  cores: number;
  /** How many GPUs work. With none, models run on the CPU. */
  gpus: number;
}

export interface WorkerPlan {
  device: Device;
  workers: number;
  threads: number;
  /** The threads that a worker may use while the others are idle. */
  wideThreads: number;
  gpus: number;
}

const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(high, Math.floor(value)));

export function defaultModel({ cores, gpus }: Hardware): string {
  if (gpus > 0) return 'whisper-large-v3-turbo';
  return cores >= CORES_FOR_WHISPER_SMALL ? 'whisper-small' : 'whisper-base';
}

/**
 * Fills in what the user left out, so that workers times threads comes to about the number of cores. A `large` model
 * gets as few workers as can use them all: its steps share out well among threads, and each copy is costly.
 */
export function planWorkers(
  { cores, gpus }: Hardware,
  asked: { workers?: number; threads?: number },
  { large = false } = {},
): WorkerPlan {
  if (gpus > 0) {
    const workers = asked.workers ?? gpus;
    const threads = asked.threads ?? clamp(cores / workers, 1, THREADS_PER_GPU_WORKER);
    return { device: 'cuda', workers, threads, wideThreads: threads, gpus };
  }
  const fewestEach = cores <= SMALL_MACHINE_CORES ? 1 : Math.max(2, Math.ceil(cores / MAX_CPU_WORKERS));
  const mostEach = Math.floor(cores / Math.ceil(cores / MAX_THREADS));
  const coresEach = asked.threads ?? (large ? mostEach : fewestEach);
  const workers = asked.workers ?? clamp(cores / coresEach, 1, MAX_CPU_WORKERS);
  const threads = asked.threads ?? clamp(cores / workers, 1, MAX_THREADS);
  // Idle workers lend their share and no more, so --workers and --threads together cap the cores in use.
  const wideThreads = Math.max(threads, clamp(workers * threads, 1, Math.min(cores, MAX_THREADS)));
  return { device: 'cpu', workers, threads, wideThreads, gpus };
}
