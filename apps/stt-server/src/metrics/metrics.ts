import { PRIORITIES, type Priority, type Recognition } from '@saywire/engine';
import { ERROR_CODES, type SaywireError } from '@saywire/protocol';
import { WAIT_BUCKETS_SECONDS } from '@saywire/serving';
import type { ChildState, Logger } from '@saywire/system';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { UnfinishedAudio } from '../scheduling/scheduler.js';

const WHISPER_RETRIES = [
  'loop',
  'token-cap',
  'missed-speech',
  'shorter-than-partial',
  'split',
  'prompt-echo',
];
/** Engines name their own stages and retries. Past this many names, the rest count as "other". */
const MAX_LABEL_VALUES = 24;

function boundedLabel(): (value: string) => string {
  const seen = new Set<string>();
  return (value) => {
    if (seen.size < MAX_LABEL_VALUES) seen.add(value);
    return seen.has(value) ? value : 'other';
  };
}

/** What is read at each scrape, so that nothing has to keep it up to date in between. */
export interface Snapshot {
  isReady: boolean;
  /** Of each loaded model. */
  unfinished: UnfinishedAudio[];
  readyWorkers: number;
}

/** One server's figures. No label holds anything that a client chose. */
export class Metrics {
  private readonly registry = new Registry();
  readonly contentType = this.registry.contentType;

  readonly streams = new Gauge(this.describe('streams', 'Streams open now', 'priority'));
  readonly errors = this.counter('errors_total', 'Errors sent to clients', 'code');
  readonly audioSeconds = this.counter('audio_seconds_total', 'Audio received');
  readonly releaseToText = this.histogram('release_to_text_seconds', 'From flush or stop to the last final');
  readonly firstPartial = this.histogram(
    'first_partial_seconds',
    'From the start of a line to its first text',
  );
  readonly modelCalls = this.counter('model_calls_total', 'Requests sent to workers', 'kind');
  readonly shedPartials = this.counter(
    'shed_partials_total',
    'Partials skipped because the last was pending',
  );
  readonly restarts = this.counter('restarts_total', 'Child processes replaced', 'child');
  readonly redoneTasks = this.counter('redone_jobs_total', 'Requests sent again after their worker was lost');
  private readonly stages = this.histogram('stage_seconds', 'Time in each stage of a recognition', 'stage');
  private readonly retries = this.counter('retries_total', 'Attempts that an engine threw away', 'reason');
  private readonly batchSize = new Histogram({
    ...this.describe('batch_size', 'Requests that shared the steps of a recognition'),
    buckets: [1, 1.5, 2, 4, 8, 16, 32],
  });
  private readonly realTimeFactor = new Histogram({
    ...this.describe('real_time_factor', 'The time of a recognition over the length of its audio', 'kind'),
    buckets: [0.01, 0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.75, 1, 2, 5],
  });
  private readonly ready = new Gauge(this.describe('ready', '1 while speech can be served'));
  private readonly workers = new Gauge(this.describe('workers', 'Speech workers that are ready'));
  private readonly backlog = new Gauge(
    this.describe('backlog_seconds', 'Live speech that waits for its final text'),
  );
  private readonly fileBacklog = new Gauge(
    this.describe('file_backlog_seconds', 'Lines of files that wait for their text'),
  );
  private readonly stageLabel = boundedLabel();
  private readonly retryLabel = boundedLabel();

  constructor() {
    // A series that exists from the start has a rate from the start.
    for (const kind of PRIORITIES) this.modelCalls.inc({ kind }, 0);
    for (const priority of ['live', 'file']) this.streams.set({ priority }, 0);
    for (const child of ['worker', 'voice']) this.restarts.inc({ child }, 0);
    for (const reason of WHISPER_RETRIES) this.retries.inc({ reason }, 0);
    for (const code of Object.keys(ERROR_CODES)) this.errors.inc({ code }, 0);
  }

  page({ isReady, unfinished, readyWorkers }: Snapshot): Promise<string> {
    this.ready.set(Number(isReady));
    this.workers.set(readyWorkers);
    this.backlog.set(unfinished.reduce((sum, { liveSeconds }) => sum + liveSeconds, 0));
    this.fileBacklog.set(unfinished.reduce((sum, { fileSeconds }) => sum + fileSeconds, 0));
    return this.registry.metrics();
  }

  observeSpeed(kind: Priority, elapsedSeconds: number, audioSeconds: number): void {
    if (audioSeconds > 0) this.realTimeFactor.observe({ kind }, elapsedSeconds / audioSeconds);
  }

  observeRecognition({ stageMs, retries, batchSize }: Recognition['stats']): void {
    for (const [stage, ms] of Object.entries(stageMs)) {
      this.stages.observe({ stage: this.stageLabel(stage) }, ms / 1000);
    }
    for (const reason of retries) this.retries.inc({ reason: this.retryLabel(reason) });
    this.batchSize.observe(batchSize);
  }

  private describe(name: string, help: string, ...labelNames: string[]) {
    return { name: `saywire_stt_${name}`, help, labelNames, registers: [this.registry] };
  }

  private counter(name: string, help: string, ...labelNames: string[]): Counter {
    return new Counter(this.describe(name, help, ...labelNames));
  }

  private histogram(name: string, help: string, ...labelNames: string[]): Histogram {
    return new Histogram({ ...this.describe(name, help, ...labelNames), buckets: WAIT_BUCKETS_SECONDS });
  }
}

export interface ChildMonitoring {
  logger: Logger;
  metrics: Pick<Metrics, 'restarts'>;
}

/** The `onState` of a child that the server can do without: counts its restarts, and logs its failures. */
export function reportChild(child: string, { logger, metrics }: ChildMonitoring) {
  return (state: ChildState, error?: SaywireError): void => {
    if (state === 'restarting') metrics.restarts.inc({ child });
    if (error) logger.warn({ child, state }, error.message);
  };
}
