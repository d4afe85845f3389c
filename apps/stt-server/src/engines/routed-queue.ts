import type { Recognition, RecognitionRequest } from '@saywire/engine';
import { SaywireError } from '@saywire/protocol';
import type { Job, JobQueue, JobSpec } from '../scheduling/job.js';
import { recognizeByRoute, type LineRoute, type Model, type Models } from './hand-over.js';

/** More lines than a stream ever has waiting. */
const REMEMBERED_LINES = 512;

interface RoutedJob extends Job {
  /** The job that is doing the work now. */
  step?: { queue: JobQueue; job: Job };
}

/** One stream's queue, made of two: each job goes to Parakeet, to Whisper or to both in turn, as `hand-over.ts` says. */
export class RoutedQueue implements JobQueue {
  private readonly lines = new Map<string, LineRoute>();
  /** People seldom change language, so a line starts where the last one ended up. */
  private latest: LineRoute = { model: 'parakeet' };

  constructor(
    private readonly queues: Record<Model, JobQueue>,
    private readonly known: readonly string[],
  ) {}

  submit(spec: JobSpec): Job {
    const job: RoutedJob = { ...spec, id: -1, state: 'queued', sinceMs: performance.now(), crashes: 0 };
    const end = (report: () => void): void => {
      if (job.state === 'ended') return;
      job.state = 'ended';
      report();
    };
    void this.recognize(job).then(
      (recognition) => end(() => spec.onResult(recognition)),
      (error: unknown) => end(() => spec.onError(SaywireError.from(error))),
    );
    return job;
  }

  update(job: RoutedJob, change: Parameters<JobQueue['update']>[1]): void {
    Object.assign(job, change);
    job.step?.queue.update(job.step.job, change);
  }

  cancel(job: RoutedJob): void {
    job.state = 'ended';
    job.step?.queue.cancel(job.step.job);
  }

  private async recognize(job: RoutedJob): Promise<Recognition> {
    const line = this.routeOf(job.lineKey);
    let request: RecognitionRequest | undefined;
    const current = (): RecognitionRequest => {
      job.state = 'running';
      return (request = job.request());
    };
    const models: Models = {
      known: this.known,
      ask: (model, asked) => this.ask(job, model, () => asked),
      askAside: (asked, onResult) =>
        void this.queues.whisper.submit({
          priority: 'hop',
          streamId: job.streamId,
          lineKey: job.lineKey,
          request: () => asked,
          onResult,
          onError: () => onResult(undefined),
        }),
    };
    const { model } = line;
    const other = model === 'parakeet' ? 'whisper' : 'parakeet';
    let heard: Recognition;
    try {
      heard = await this.ask(job, model, current);
    } catch (error) {
      if (other === 'parakeet') throw error;
      return this.ask(job, other, current);
    }
    // The words that there are must not be lost to a failure in checking them.
    const { words, ...checked } = await recognizeByRoute(line, request!, { model, heard }, models).catch(
      (error: unknown) => (heard.text ? heard : Promise.reject(error)),
    );
    return request!.words ? { ...checked, words } : checked;
  }

  /** Once `job` is cancelled this never settles, and what waits for it is collected with it. */
  private ask(job: RoutedJob, model: Model, request: () => RecognitionRequest): Promise<Recognition> {
    return new Promise((onResult, onError) => {
      if (job.state === 'ended') return;
      const queue = this.queues[model];
      // Parakeet's word times show what it has left out.
      const own = model === 'parakeet' ? () => ({ ...request(), words: true, draft: undefined }) : request;
      const { step: _step, ...spec } = job;
      job.step = { queue, job: queue.submit({ ...spec, request: own, onResult, onError }) };
    });
  }

  private routeOf(lineKey: string): LineRoute {
    if (!this.lines.has(lineKey)) this.lines.set(lineKey, (this.latest = { model: this.latest.model }));
    if (this.lines.size > REMEMBERED_LINES) this.lines.delete(this.lines.keys().next().value!);
    return this.lines.get(lineKey)!;
  }
}
