// Which job goes to which worker. An engine batches what it holds and runs the most urgent first, so a job is
// held back here only when waiting may improve it: a partial gets newer audio, an early final a surer bet.
import { PRIORITIES, type Priority } from '@saywire/engine';
import type { Job } from './job.js';

/** How much each job in hand counts against a worker, when the least busy is chosen. */
const WEIGHTS: Record<Priority, number> = { final: 4, 'early-final': 2, hop: 1, partial: 1, file: 1 };
/** A job that was cancelled holds its worker only until the end of the present step. */
const CANCELLED_WEIGHT = 0.5;
/** The worker that last saw a line has its features at hand, which is worth a short wait. */
const SAME_LINE_BONUS = 0.75;
/** A partial is mostly encoder work, which gains nothing from a batch, and those in hand go stale behind finals. */
const PARTIALS_PER_WORKER = 2;
/** A gap as short as this is usually between words, so a bet on it must not cost anyone else a partial. */
const WORD_GAP_MS = 160;
/** Most pauses shorter than this fall within a sentence, so only a worker with nothing urgent bets on them. */
const LIKELY_END_PAUSE_MS = 350;
/** A job that has seen this many workers die runs alone, so that one more death can be laid at its door. */
const CRASHES_BEFORE_ISOLATION = 2;

export interface WorkerLoad {
  /** Includes cancelled jobs that the worker has not yet given up. */
  readonly jobs: ReadonlySet<Job>;
  readonly recentLines: ReadonlySet<string>;
}

export const isSuspect = (job: Job): boolean => job.crashes >= CRASHES_BEFORE_ISOLATION;

function count(worker: WorkerLoad, matches: (job: Job) => boolean): number {
  let found = 0;
  for (const job of worker.jobs) if (job.state === 'running' && matches(job)) found++;
  return found;
}

function busyness(worker: WorkerLoad, { lineKey }: Job): number {
  let sum = worker.recentLines.has(lineKey) ? -SAME_LINE_BONUS : 0;
  for (const job of worker.jobs) sum += job.state === 'running' ? WEIGHTS[job.priority] : CANCELLED_WEIGHT;
  return sum;
}

const isServingOthers = (worker: WorkerLoad, { lineKey }: Job): boolean =>
  count(worker, (held) => held.lineKey !== lineKey && held.priority !== 'file') > 0;

function accepts(worker: WorkerLoad, job: Job, concurrency: number): boolean {
  if (isSuspect(job)) return worker.jobs.size === 0;
  if (count(worker, isSuspect) > 0) return false;
  const holding = (priority: Priority): number => count(worker, (held) => held.priority === priority);
  const urgent = holding('final') + holding('early-final');
  switch (job.priority) {
    case 'final':
      return holding('final') < concurrency;
    case 'early-final':
      if ((job.pauseMs ?? 0) < WORD_GAP_MS && isServingOthers(worker, job)) return false;
      return urgent < ((job.pauseMs ?? 0) >= LIKELY_END_PAUSE_MS ? concurrency : 1);
    case 'hop':
      return urgent === 0 && holding('hop') < Math.min(concurrency, PARTIALS_PER_WORKER);
    case 'partial':
      return urgent + holding('hop') === 0 && holding('partial') < Math.min(concurrency, PARTIALS_PER_WORKER);
    case 'file':
      return worker.jobs.size < concurrency;
  }
}

function leastBusy<Worker extends WorkerLoad>(workers: readonly Worker[], job: Job): Worker | undefined {
  let best: Worker | undefined;
  for (const worker of workers) if (!best || busyness(worker, job) < busyness(best, job)) best = worker;
  return best;
}

/** Orders jobs of one priority, lowest first. */
function rank(job: Job, runningByStream: ReadonlyMap<string, number>): number {
  if (job.priority === 'partial' || job.priority === 'hop') return job.staleSinceMs ?? job.sinceMs;
  if (job.priority === 'early-final') return -(job.pauseMs ?? 0);
  return runningByStream.get(job.streamId) ?? 0;
}

/** The next job to start and its worker, or undefined when all that are queued must wait. */
export function chooseNext<Worker extends WorkerLoad>(
  queued: Iterable<Job>,
  workers: readonly Worker[],
  concurrency: number,
  keepsState = false,
): { job: Job; worker: Worker } | undefined {
  const runningByStream = new Map<string, number>();
  for (const { jobs } of workers) {
    for (const { streamId, state } of jobs) {
      if (state === 'running') runningByStream.set(streamId, (runningByStream.get(streamId) ?? 0) + 1);
    }
  }
  const level = (job: Job): number => (isSuspect(job) ? -1 : PRIORITIES.indexOf(job.priority));
  const ordered = [...queued].sort(
    (a, b) => level(a) - level(b) || rank(a, runningByStream) - rank(b, runningByStream) || a.id - b.id,
  );

  let available = workers;
  let refusedLevel: number | undefined;
  for (const job of ordered) {
    // Within a level, no job has a better chance than one before it that could go to any worker.
    if (level(job) === refusedLevel) continue;
    // Elsewhere, a line with state would have to be heard again from its start.
    const home =
      keepsState && !isSuspect(job) && available.find(({ recentLines }) => recentLines.has(job.lineKey));
    const willing = (home ? [home] : available).filter((worker) => accepts(worker, job, concurrency));
    const worker = leastBusy(willing, job);
    if (worker) return { job, worker };
    if (!home) refusedLevel = level(job);
    // One worker is left to run dry, or a busy server would never have an empty one.
    if (isSuspect(job)) available = workers.filter((other) => other !== leastBusy(workers, job));
  }
  return undefined;
}
