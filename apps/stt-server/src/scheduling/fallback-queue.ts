import type { Recognition, RecognitionRequest } from '@saywire/engine';
import { SaywireError } from '@saywire/protocol';
import { LRUCache } from 'lru-cache';
import { recognizeByRoute, type LineRoute, type Model, type Models } from './fallback-policy.js';
import type { Task, TaskChange, TaskQueue, TaskSpec } from './task.js';

/** More lines than a stream ever has waiting. */
const REMEMBERED_LINES = 512;

type Queues = Record<Model, TaskQueue>;

/** One stream's queue: each task goes to Parakeet, to Whisper or to both in turn, as `fallback-policy.ts` says. */
export class FallbackQueue implements TaskQueue {
  // Not `max`, which would set aside room for every entry in each idle stream.
  private readonly lines = new LRUCache<string, LineRoute>({
    maxSize: REMEMBERED_LINES,
    sizeCalculation: () => 1,
  });
  /** People seldom change language, so a line starts with the model that the last one ended on. */
  private latest: LineRoute = { model: 'parakeet' };

  constructor(
    private readonly queues: Queues,
    private readonly parakeetLanguages: readonly string[],
  ) {}

  submit(spec: TaskSpec): Task {
    let line = this.lines.get(spec.lineKey);
    if (!line) this.lines.set(spec.lineKey, (line = this.latest = { model: this.latest.model }));
    return new FallbackTask(spec, line, this.queues, this.parakeetLanguages);
  }
}

/** Asks one model after another, each time at the priority that the task has by then. */
class FallbackTask implements Task, Models {
  state: Task['state'] = 'queued';
  /** The request that is with one of the models now. */
  private step: Task | undefined;

  constructor(
    private spec: TaskSpec,
    line: LineRoute,
    private readonly queues: Queues,
    readonly known: readonly string[],
  ) {
    this.recognize(line).then(
      (recognition) => this.end() && spec.onResult(recognition),
      (error: unknown) => this.end() && spec.onError(SaywireError.from(error)),
    );
  }

  update(change: TaskChange): void {
    this.spec = { ...this.spec, ...change };
    this.step?.update(change);
  }

  cancel(): void {
    this.end();
    this.step?.cancel();
  }

  ask(model: Model, request: RecognitionRequest): Promise<Recognition> {
    return this.submitStep(model, () => request);
  }

  askAside(request: RecognitionRequest, onResult: (recognition: Recognition | undefined) => void): void {
    const { streamId, lineKey } = this.spec;
    const onError = (): void => onResult(undefined);
    this.queues.whisper.submit({
      priority: 'hop',
      streamId,
      lineKey,
      request: () => request,
      onResult,
      onError,
    });
  }

  private async recognize(line: LineRoute): Promise<Recognition> {
    let request!: RecognitionRequest;
    const start = (): RecognitionRequest => {
      this.state = 'running';
      return (request = this.spec.request());
    };
    const { model } = line;
    let heard: Recognition;
    try {
      heard = await this.submitStep(model, start);
    } catch (error) {
      if (model === 'whisper') throw error;
      return this.submitStep('whisper', start);
    }
    try {
      heard = await recognizeByRoute(line, request, { model, heard }, this);
    } catch (error) {
      // The words that there are must not be lost to a failure in checking them.
      if (!heard.text) throw error;
    }
    const { words, ...rest } = heard;
    return request.words ? { ...rest, words } : rest;
  }

  /** Once the task is cancelled this never settles, and what waits for it is garbage-collected. */
  private submitStep(model: Model, request: () => RecognitionRequest): Promise<Recognition> {
    return new Promise((onResult, onError) => {
      if (this.state === 'ended') return;
      // Parakeet's word times show what it has left out.
      const own = model === 'parakeet' ? () => ({ ...request(), words: true, draft: undefined }) : request;
      this.step = this.queues[model].submit({ ...this.spec, request: own, onResult, onError });
    });
  }

  /** False if the task had already ended. */
  private end(): boolean {
    const wasWanted = this.state !== 'ended';
    this.state = 'ended';
    return wasWanted;
  }
}
