import type { Priority, Recognition, RecognitionControl, RecognitionRequest } from '@saywire/engine';
import { samplesToSeconds, SaywireError } from '@saywire/protocol';
import { ChildLostError, retryIfChildLost, type ChildState } from '@saywire/system';
import { LRUCache } from 'lru-cache';
import type { Metrics } from '../metrics/metrics.js';
import type { Capacity } from './capacity.js';
import {
  chooseNext,
  CRASHES_BEFORE_ISOLATION,
  isHeldBack,
  type EngineTraits,
  type ScheduledTask,
  type WorkerLoad,
} from './dispatch-policy.js';
import type { Task, TaskChange, TaskQueue, TaskSpec } from './task.js';

const REMEMBERED_LINES = 64;
/** The last attempt has a worker to itself, so only a task that is itself the cause runs out of them. */
const MAX_ATTEMPTS = CRASHES_BEFORE_ISOLATION + 1;

/** What the scheduler needs of a worker. */
export interface SchedulableWorker {
  readonly state: ChildState;
  /** Rejects with a ChildLostError if the worker dies. */
  recognize(id: number, request: RecognitionRequest, control: RecognitionControl): Promise<Recognition>;
  steer(id: number, change: Partial<RecognitionControl>): void;
  /** A wide worker may use the cores of the others, which are idle. */
  setWide(wide: boolean): void;
}

interface WorkerSlot extends WorkerLoad {
  worker: SchedulableWorker;
  tasks: Set<ScheduledTask>;
  recentLines: LRUCache<string, true>;
  wide: boolean;
}

export interface Backlog {
  /** How many streams are waiting for a final. */
  streams: number;
  oldestMs: number;
}

/** The audio of closed lines whose text has not come, whether queued or with a worker. */
export interface UnfinishedAudio {
  liveSeconds: number;
  fileSeconds: number;
}

function explain(error: unknown): SaywireError {
  if (!(error instanceof ChildLostError)) return SaywireError.from(error, 'recognition_failed');
  const message =
    'This audio stopped the speech model each time it was tried. Try another model, and report it.';
  return new SaywireError('recognition_failed', message);
}

/** Shares one model's workers between all streams. It acts only when something changes, and has no timers. */
export class Scheduler implements TaskQueue {
  private readonly slots: WorkerSlot[];
  /** The tasks that wait for a worker, each with the function that starts it there. */
  private readonly queued = new Map<ScheduledTask, (slot: WorkerSlot) => void>();
  private nextId = 0;
  private wakeIsDue = false;

  constructor(
    workers: readonly SchedulableWorker[],
    private readonly engine: EngineTraits,
    private readonly metrics: Pick<
      Metrics,
      'modelCalls' | 'redoneTasks' | 'observeRecognition' | 'observeSpeed'
    >,
    private readonly capacity?: Capacity,
  ) {
    this.slots = workers.map((worker) => ({
      worker,
      tasks: new Set(),
      recentLines: new LRUCache({ max: REMEMBERED_LINES }),
      wide: false,
    }));
  }

  get backlog(): Backlog {
    const finals = this.unfinished('final');
    const nowMs = performance.now();
    return {
      streams: new Set(finals.map((task) => task.streamId)).size,
      oldestMs: finals.reduce((oldest, task) => Math.max(oldest, nowMs - task.sinceMs), 0),
    };
  }

  get unfinishedAudio(): UnfinishedAudio {
    const seconds = (priority: Priority): number =>
      this.unfinished(priority).reduce((sum, task) => sum + (task.audioSeconds?.() ?? 0), 0);
    return { liveSeconds: seconds('final'), fileSeconds: seconds('file') };
  }

  submit(spec: TaskSpec): Task {
    const task: ScheduledTask = {
      ...spec,
      id: this.nextId++,
      state: 'queued',
      sinceMs: performance.now(),
      crashes: 0,
      update: (change) => this.update(task, change),
      cancel: () => {
        if (this.end(task)) this.slotOf(task)?.worker.steer(task.id, { cancelled: true });
      },
    };
    retryIfChildLost(MAX_ATTEMPTS, (crashes) => this.enqueue(task, crashes)).then(
      (recognition) => this.end(task) && task.onResult(recognition),
      (error: unknown) => this.end(task) && task.onError(explain(error)),
    );
    return task;
  }

  /** Looks for work to start, once the caller has made all its changes. Call it when a worker's state changes. */
  wake(): void {
    if (this.wakeIsDue) return;
    this.wakeIsDue = true;
    queueMicrotask(() => {
      this.wakeIsDue = false;
      this.dispatch();
    });
  }

  private update(
    task: ScheduledTask,
    { priority = task.priority, pauseMs = task.pauseMs }: TaskChange,
  ): void {
    if (task.state === 'ended') return;
    // Its turn counts from when it is let go, so that it does not overtake finals that were asked for meanwhile.
    if (task.state === 'queued' && isHeldBack(task, this.engine)) task.id = this.nextId++;
    task.pauseMs = pauseMs;
    if (priority === task.priority && task.state === 'running') return;
    if (priority !== task.priority) {
      task.priority = priority;
      task.sinceMs = performance.now();
      this.slotOf(task)?.worker.steer(task.id, { priority });
    }
    this.wake();
  }

  private unfinished(priority: Priority): ScheduledTask[] {
    const all = [...this.queued.keys(), ...this.slots.flatMap(({ tasks }) => [...tasks])];
    return all.filter((task) => task.priority === priority && task.state !== 'ended');
  }

  private slotOf(task: ScheduledTask): WorkerSlot | undefined {
    return this.slots.find(({ tasks }) => tasks.has(task));
  }

  /** One attempt: the task waits for a worker, and runs there. If it ends while it waits, this never settles. */
  private enqueue(task: ScheduledTask, crashes: number): Promise<Recognition> {
    if (task.state === 'ended') throw new SaywireError('cancelled', 'The request was cancelled.');
    if (crashes > 0) this.metrics.redoneTasks.inc();
    task.crashes = crashes;
    task.state = 'queued';
    this.wake();
    return new Promise((resolve) => this.queued.set(task, (slot) => resolve(this.run(task, slot))));
  }

  private dispatch(): void {
    if (this.slots.every(({ worker }) => worker.state === 'failed')) {
      const message = 'The speech workers could not be started again. See the log, then restart the server.';
      for (const task of this.queued.keys()) {
        this.end(task);
        task.onError(new SaywireError('worker_failed', message));
      }
      return;
    }
    const ready = this.slots.filter(({ worker }) => worker.state === 'ready');
    for (let next; (next = chooseNext(this.queued.keys(), ready, this.engine));) {
      this.queued.get(next.task)!(next.worker);
    }
    this.shareIdleCores();
  }

  private shareIdleCores(): void {
    const isWorking = ({ tasks }: WorkerSlot): boolean => [...tasks].some((task) => task.state === 'running');
    const working = this.slots.filter(isWorking);
    for (const slot of working) {
      const wide = working.length === 1;
      if (slot.wide !== wide) slot.worker.setWide((slot.wide = wide));
    }
  }

  private assign(task: ScheduledTask, slot: WorkerSlot): void {
    this.queued.delete(task);
    task.state = 'running';
    slot.tasks.add(task);
    // A line with state stays where it starts, so new ones take turns among workers that are equally busy.
    if (this.engine.keepsState && !slot.recentLines.has(task.lineKey))
      this.slots.push(...this.slots.splice(this.slots.indexOf(slot), 1));
    for (const { recentLines } of this.slots) recentLines.delete(task.lineKey);
    slot.recentLines.set(task.lineKey, true);
    this.shareIdleCores();
  }

  private async run(task: ScheduledTask, slot: WorkerSlot): Promise<Recognition> {
    this.assign(task, slot);
    this.metrics.modelCalls.inc({ kind: task.priority });
    const control = { priority: task.priority, cancelled: false, wide: slot.wide };
    const audioSeconds = task.audioSeconds?.() ?? 0;
    const startedMs = performance.now();
    try {
      const request = task.request();
      const recognition = await slot.worker.recognize(task.id, request, control);
      this.metrics.observeSpeed(task.priority, (performance.now() - startedMs) / 1000, audioSeconds);
      this.metrics.observeRecognition(recognition.stats);
      if (request.quality === 'final')
        this.capacity?.observe(recognition.stats, samplesToSeconds(request.pcm.length));
      return recognition;
    } catch (error) {
      // The process that replaces it will have seen none of these lines.
      if (error instanceof ChildLostError) slot.recentLines.clear();
      throw error;
    } finally {
      slot.tasks.delete(task);
    }
  }

  /**
   * False if the task had already ended. The next dispatch comes after the caller has reported the outcome, so it
   * sees the tasks that the stream submits or cancels in response.
   */
  private end(task: ScheduledTask): boolean {
    const wasWanted = task.state !== 'ended';
    task.state = 'ended';
    this.queued.delete(task);
    this.wake();
    return wasWanted;
  }
}
