import { ERROR_CODES, type PolishResult, type SaywireError } from '@saywire/protocol';
import { WAIT_BUCKETS_SECONDS } from '@saywire/serving';
import type { TrackedBackend } from '../backends/failover/tracked-backend.js';
import { FALLBACK_REASONS } from '../polish/fallback.js';
import { JobMetrics } from './job-metrics.js';
import { Series } from './series.js';

const QUOTA_CODES = ['quota_exceeded', 'too_many_streams', 'rate_limited'];

/** One gateway's figures. No label holds anything that a client chose, or names a user. */
export class Metrics {
  private readonly series = new Series();
  readonly contentType = this.series.registry.contentType;

  readonly jobs = new JobMetrics(this.series);
  readonly streams = this.series.gauge('streams', 'Streams open now', 'priority');
  readonly releaseToText = this.series.histogram(
    'release_to_text_seconds',
    'From flush or stop to its answer, with polish',
    WAIT_BUCKETS_SECONDS,
  );
  readonly fallbacks = this.series.counter('fallbacks_total', 'Streams that moved to another back end', 'to');
  readonly backendFailures = this.series.counter(
    'backend_failures_total',
    'Streams that a back end failed',
    'provider',
    'code',
  );
  private readonly errors = this.series.counter('errors_total', 'Errors given to clients', 'code');
  private readonly quotaRefusals = this.series.counter(
    'quota_refusals_total',
    'Refusals by a plan or a rate limit',
    'reason',
  );
  private readonly polishes = this.series.counter('polish_total', 'Takes and texts polished', 'outcome');
  private readonly llmWait = this.series.histogram(
    'polish_wait_seconds',
    'The wait for an LLM once the text was known',
    WAIT_BUCKETS_SECONDS,
  );
  private readonly backendStreams = this.series.gauge(
    'backend_streams',
    'Streams open to each back end',
    'provider',
  );
  private readonly up = this.series.gauge(
    'backend_up',
    '0 from when a back end fails until it has served a line',
    'provider',
  );
  private readonly memory = this.series.gauge('memory_bytes', 'Resident memory of the process');

  constructor() {
    // Prometheus sees no increase in the first value of a series, so each starts at 0.
    for (const priority of ['live', 'file']) this.streams.set({ priority }, 0);
    for (const code of Object.keys(ERROR_CODES)) this.errors.inc({ code }, 0);
    for (const reason of [...QUOTA_CODES, 'polish_calls']) this.quotaRefusals.inc({ reason }, 0);
    for (const outcome of ['llm', 'rules', ...FALLBACK_REASONS]) this.polishes.inc({ outcome }, 0);
  }

  countError({ code }: SaywireError): void {
    this.errors.inc({ code });
    if (QUOTA_CODES.includes(code)) this.quotaRefusals.inc({ reason: code });
  }

  countPolish({ llm, fallback, timings }: PolishResult): void {
    this.polishes.inc({ outcome: fallback?.reason ?? (llm ? 'llm' : 'rules') });
    if (llm || fallback?.reason === 'timeout') this.llmWait.observe(timings.llmMs / 1000);
    if (fallback?.reason === 'quota_exceeded') this.quotaRefusals.inc({ reason: 'polish_calls' });
  }

  async page(backends: readonly TrackedBackend[]): Promise<string> {
    await Promise.all([this.jobs.refresh(), this.forgetAllBut(backends)]);
    this.backendStreams.reset();
    this.up.reset();
    for (const { name: provider, group, streams, breaker } of backends) {
      this.backendStreams.set({ provider }, streams);
      this.up.set({ provider }, breaker.isTripped ? 0 : 1);
      this.backendFailures.inc({ provider, code: 'connection_failed' }, 0);
      this.fallbacks.inc({ to: group }, 0);
    }
    this.memory.set(process.memoryUsage.rss());
    return this.series.registry.metrics();
  }

  /** A server that has left the cluster must not hand its failures on to the next of its name. */
  private async forgetAllBut(backends: readonly TrackedBackend[]): Promise<void> {
    for (const { labels } of (await this.backendFailures.get()).values) {
      if (!backends.some(({ name }) => name === labels.provider)) this.backendFailures.remove(labels);
    }
  }
}
