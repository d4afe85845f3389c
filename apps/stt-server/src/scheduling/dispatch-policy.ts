// Which task goes to which worker. An engine batches what it holds and runs the most urgent first, so a task is
// held back here only when waiting may improve it: a partial gets newer audio, an early final a longer pause.
import { PRIORITIES, type EngineCapabilities, type Priority } from '@saywire/engine';
import type { Task, TaskSpec } from './task.js';

/** How much each task in hand counts against a worker, when the least busy is chosen. */
const WEIGHTS: Record<Priority, number> = { final: 4, 'early-final': 2, hop: 1, partial: 1, file: 1 };
/** A task that was cancelled holds its worker only until the end of the present step. */
const CANCELLED_WEIGHT = 0.5;
/** The worker that last saw a line has its features at hand, which is worth a short wait. */
const SAME_LINE_BONUS = 0.75;
/** A partial is mostly encoder work, which gains nothing from a batch, and those in hand go stale behind finals. */
const PARTIALS_PER_WORKER = 2;
/** A gap as short as this is usually between words, so an early final at it must not cost anyone else a partial. */
const WORD_GAP_MS = 160;
/** Most pauses shorter than this fall within a sentence, so their early finals go only to a worker with nothing urgent. */
const LIKELY_END_PAUSE_MS = 350;
/** A task that has seen this many workers die runs alone, so that one more death proves it to be the cause. */
export const CRASHES_BEFORE_ISOLATION = 2;

export interface ScheduledTask extends TaskSpec, Task {
  /** Rises with each task that joins the queue, which settles the order among equals. */
  id: number;
  state: Task['state'];
  /** When it took its present priority. */
  sinceMs: number;
  /** How many workers have died while running it. */
  crashes: number;
}

export type EngineTraits = Pick<EngineCapabilities, 'concurrency' | 'keepsState' | 'streaming'>;

export interface WorkerLoad {
  /** Includes cancelled tasks that the worker has not yet given up. */
  readonly tasks: ReadonlySet<ScheduledTask>;
  readonly recentLines: { has(lineKey: string): boolean };
}

/** Whether the task itself may be what kills workers. */
const isSuspect = (task: ScheduledTask): boolean => task.crashes >= CRASHES_BEFORE_ISOLATION;

/**
 * A final uses up a streaming model's state. If the speaker goes on, the whole line must be heard again, while all
 * that an early start could have saved is the last chunk. So its early finals wait until the line has likely ended.
 */
export const isHeldBack = (
  { priority, pauseMs = 0 }: TaskSpec,
  { streaming = false }: EngineTraits,
): boolean => streaming && priority === 'early-final' && pauseMs < LIKELY_END_PAUSE_MS;

function count(worker: WorkerLoad, matches: (task: ScheduledTask) => boolean): number {
  let found = 0;
  for (const task of worker.tasks) if (task.state === 'running' && matches(task)) found++;
  return found;
}

function busyness(worker: WorkerLoad, { lineKey }: ScheduledTask): number {
  let sum = worker.recentLines.has(lineKey) ? -SAME_LINE_BONUS : 0;
  for (const task of worker.tasks)
    sum += task.state === 'running' ? WEIGHTS[task.priority] : CANCELLED_WEIGHT;
  return sum;
}

const isServingOthers = (worker: WorkerLoad, { lineKey }: ScheduledTask): boolean =>
  count(worker, (held) => held.lineKey !== lineKey && held.priority !== 'file') > 0;

function accepts(worker: WorkerLoad, task: ScheduledTask, { concurrency }: EngineTraits): boolean {
  if (isSuspect(task)) return worker.tasks.size === 0;
  if (count(worker, isSuspect) > 0) return false;
  const holding = (priority: Priority): number => count(worker, (held) => held.priority === priority);
  const urgent = holding('final') + holding('early-final');
  const { pauseMs = 0 } = task;
  switch (task.priority) {
    case 'final':
      return holding('final') < concurrency;
    case 'early-final':
      if (pauseMs >= LIKELY_END_PAUSE_MS) return urgent < concurrency;
      return urgent === 0 && (pauseMs >= WORD_GAP_MS || !isServingOthers(worker, task));
    case 'hop':
      return urgent === 0 && holding('hop') < Math.min(concurrency, PARTIALS_PER_WORKER);
    case 'partial':
      return urgent + holding('hop') === 0 && holding('partial') < Math.min(concurrency, PARTIALS_PER_WORKER);
    case 'file':
      return worker.tasks.size < concurrency;
  }
}

function leastBusy<Worker extends WorkerLoad>(
  workers: readonly Worker[],
  task: ScheduledTask,
): Worker | undefined {
  let best: Worker | undefined;
  for (const worker of workers) if (!best || busyness(worker, task) < busyness(best, task)) best = worker;
  return best;
}

/** Orders tasks of one priority, lowest first. */
function rank(task: ScheduledTask, runningByStream: ReadonlyMap<string, number>): number {
  if (task.priority === 'partial' || task.priority === 'hop') return task.staleSinceMs ?? task.sinceMs;
  if (task.priority === 'early-final') return -(task.pauseMs ?? 0);
  return runningByStream.get(task.streamId) ?? 0;
}

/** The next task to start and its worker, or undefined when all that are queued must wait. */
export function chooseNext<Worker extends WorkerLoad>(
  queued: Iterable<ScheduledTask>,
  workers: readonly Worker[],
  engine: EngineTraits,
): { task: ScheduledTask; worker: Worker } | undefined {
  const runningByStream = new Map<string, number>();
  for (const { tasks } of workers) {
    for (const { streamId, state } of tasks) {
      if (state === 'running') runningByStream.set(streamId, (runningByStream.get(streamId) ?? 0) + 1);
    }
  }
  const level = (task: ScheduledTask): number => (isSuspect(task) ? -1 : PRIORITIES.indexOf(task.priority));
  const ordered = [...queued].sort(
    (a, b) => level(a) - level(b) || rank(a, runningByStream) - rank(b, runningByStream) || a.id - b.id,
  );

  let available = workers;
  let refusedLevel: number | undefined;
  for (const task of ordered) {
    // Within a level, no task has a better chance than one before it that could go to any worker.
    if (level(task) === refusedLevel || isHeldBack(task, engine)) continue;
    // Elsewhere, a line with state would have to be heard again from its start.
    const home =
      engine.keepsState &&
      !isSuspect(task) &&
      available.find(({ recentLines }) => recentLines.has(task.lineKey));
    const willing = (home ? [home] : available).filter((worker) => accepts(worker, task, engine));
    const worker = leastBusy(willing, task);
    if (worker) return { task, worker };
    if (!home) refusedLevel = level(task);
    // A suspect needs an empty worker, so one is given no new tasks. A busy server would otherwise never have one.
    if (isSuspect(task)) available = workers.filter((other) => other !== leastBusy(workers, task));
  }
  return undefined;
}
