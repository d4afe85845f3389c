import type { Priority, Recognition, RecognitionControl, RecognitionRequest } from '@saywire/engine';
import { samplesToSeconds, SaywireError } from '@saywire/protocol';
import { ChildLostError, type ChildState } from '@saywire/system';
import type { Metrics } from '../metrics/metrics.js';
import type { Capacity } from './capacity.js';
import { chooseNext, isSuspect, type WorkerLoad } from './dispatch-policy.js';
import type { Job, JobChange, JobQueue, JobSpec } from './job.js';

const REMEMBERED_LINES = 64;

/** What the scheduler needs of a worker. */
export interface Recognizer {
  readonly state: ChildState;
  /** Rejects with a ChildLostError if the worker dies. */
  recognize(id: number, request: RecognitionRequest, control: RecognitionControl): Promise<Recognition>;
  steer(id: number, change: Partial<RecognitionControl>): void;
  setWide(wide: boolean): void;
}

interface Slot extends WorkerLoad {
  worker: Recognizer;
  jobs: Set<Job>;
  recentLines: Set<string>;
  wide: boolean;
}

export interface Backlog {
  /** How many streams are waiting for a final. */
  streams: number;
  oldestMs: number;
}

/** The audio of closed lines whose text has not come, whether queued or with a worker. */
export interface Owed {
  liveSeconds: number;
  fileSeconds: number;
}

/** Shares one model's workers between all streams. It acts only when something changes, and has no timers. */
export class Scheduler implements JobQueue {
  private readonly slots: Slot[];
  private readonly queued = new Set<Job>();
  private nextId = 0;
  private wakeIsDue = false;

  constructor(
    workers: readonly Recognizer[],
    private readonly concurrency: number,
    private readonly metrics: Pick<
      Metrics,
      'modelCalls' | 'redoneJobs' | 'observeRecognition' | 'observeSpeed'
    >,
    private readonly engine: { keepsState?: boolean | undefined; capacity?: Capacity } = {},
  ) {
    this.slots = workers.map((worker) => ({ worker, jobs: new Set(), recentLines: new Set(), wide: false }));
  }

  get backlog(): Backlog {
    const finals = this.unfinished('final');
    const nowMs = performance.now();
    return {
      streams: new Set(finals.map((job) => job.streamId)).size,
      oldestMs: finals.reduce((oldest, job) => Math.max(oldest, nowMs - job.sinceMs), 0),
    };
  }

  get owed(): Owed {
    const seconds = (priority: Priority): number =>
      this.unfinished(priority).reduce((sum, job) => sum + (job.audioSeconds?.() ?? 0), 0);
    return { liveSeconds: seconds('final'), fileSeconds: seconds('file') };
  }

  submit(spec: JobSpec): Job {
    const job: Job = { ...spec, id: this.nextId++, state: 'queued', sinceMs: performance.now(), crashes: 0 };
    this.queued.add(job);
    this.wake();
    return job;
  }

  update(job: Job, { priority = job.priority, pauseMs = job.pauseMs }: JobChange): void {
    if (job.state === 'ended') return;
    job.pauseMs = pauseMs;
    if (priority === job.priority && job.state === 'running') return;
    if (priority !== job.priority) {
      job.priority = priority;
      job.sinceMs = performance.now();
      this.slotOf(job)?.worker.steer(job.id, { priority });
    }
    this.wake();
  }

  cancel(job: Job): void {
    if (job.state === 'ended') return;
    job.state = 'ended';
    this.queued.delete(job);
    this.slotOf(job)?.worker.steer(job.id, { cancelled: true });
    this.wake();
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

  private unfinished(priority: Priority): Job[] {
    const all = [...this.queued, ...this.slots.flatMap(({ jobs }) => [...jobs])];
    return all.filter((job) => job.priority === priority && job.state !== 'ended');
  }

  private slotOf(job: Job): Slot | undefined {
    return this.slots.find(({ jobs }) => jobs.has(job));
  }

  private dispatch(): void {
    if (this.slots.every(({ worker }) => worker.state === 'failed')) {
      const message = 'The speech workers could not be started again. See the log, then restart the server.';
      for (const job of this.queued) this.fail(job, new SaywireError('worker_failed', message));
      return;
    }
    const ready = this.slots.filter(({ worker }) => worker.state === 'ready');
    for (let next; (next = chooseNext(this.queued, ready, this.concurrency, this.engine.keepsState));) {
      void this.run(next.job, next.worker);
    }
    this.shareIdleCores();
  }

  private shareIdleCores(): void {
    const isWorking = ({ jobs }: Slot): boolean => [...jobs].some((job) => job.state === 'running');
    const working = this.slots.filter(isWorking);
    for (const slot of working) {
      const wide = working.length === 1;
      if (slot.wide !== wide) slot.worker.setWide((slot.wide = wide));
    }
  }

  private async run(job: Job, slot: Slot): Promise<void> {
    this.queued.delete(job);
    job.state = 'running';
    slot.jobs.add(job);
    // A line with state stays where it starts, so new ones take turns among workers that are equally busy.
    if (this.engine.keepsState && !slot.recentLines.has(job.lineKey))
      this.slots.push(...this.slots.splice(this.slots.indexOf(slot), 1));
    for (const { recentLines } of this.slots) recentLines.delete(job.lineKey);
    slot.recentLines.add(job.lineKey);
    if (slot.recentLines.size > REMEMBERED_LINES) slot.recentLines.delete([...slot.recentLines][0]!);
    this.shareIdleCores();
    this.metrics.modelCalls.inc({ kind: job.priority });

    const control = { priority: job.priority, cancelled: false, wide: slot.wide };
    const audioSeconds = job.audioSeconds?.() ?? 0;
    const startedMs = performance.now();
    const request = job.request();
    const outcome = await slot.worker
      .recognize(job.id, request, control)
      .catch((error: unknown) => SaywireError.from(error, 'recognition_failed'));
    slot.jobs.delete(job);
    this.wake();
    if (outcome instanceof ChildLostError) {
      slot.recentLines.clear();
      return this.redo(job);
    }
    if (outcome instanceof SaywireError) return this.fail(job, outcome);
    const elapsedSeconds = (performance.now() - startedMs) / 1000;
    if (this.end(job)) job.onResult(outcome);
    if (request.quality === 'final')
      this.engine.capacity?.observe(outcome.stats, samplesToSeconds(request.pcm.length));
    this.metrics.observeRecognition(outcome.stats);
    this.metrics.observeSpeed(job.priority, elapsedSeconds, audioSeconds);
  }

  private redo(job: Job): void {
    if (job.state === 'ended') return;
    if (isSuspect(job)) {
      const message =
        'This audio stopped the speech model each time it was tried. Try another model, and report it.';
      return this.fail(job, new SaywireError('recognition_failed', message));
    }
    job.crashes++;
    job.state = 'queued';
    this.queued.add(job);
    this.metrics.redoneJobs.inc();
  }

  private fail(job: Job, error: SaywireError): void {
    if (this.end(job)) job.onError(error);
  }

  /** False if the job had been cancelled. */
  private end(job: Job): boolean {
    const wanted = job.state !== 'ended';
    job.state = 'ended';
    this.queued.delete(job);
    return wanted;
  }
}
