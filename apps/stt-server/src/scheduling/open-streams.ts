import type { Metrics } from '../metrics/metrics.js';
import type { ServedStream } from '../models/waiting-stream.js';

const KEEP_ALIVE_MS = 4000;

type StreamPriority = 'live' | 'file';

/** The streams that have been admitted. It keeps their gauge right, and keeps them alive while they wait. */
export class OpenStreams {
  private readonly streams = { live: new Set<ServedStream>(), file: new Set<ServedStream>() };
  private keepAliveTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly metrics: Metrics,
    private readonly keepAliveMs = KEEP_ALIVE_MS,
  ) {}

  get all(): ServedStream[] {
    return [...this.streams.live, ...this.streams.file];
  }

  get counts(): Record<StreamPriority, number> {
    return { live: this.streams.live.size, file: this.streams.file.size };
  }

  get size(): number {
    return this.streams.live.size + this.streams.file.size;
  }

  add(stream: ServedStream, priority: StreamPriority): void {
    this.streams[priority].add(stream);
    this.changed();
  }

  delete(stream: ServedStream, priority: StreamPriority): void {
    this.streams[priority].delete(stream);
    this.changed();
  }

  private changed(): void {
    for (const [priority, count] of Object.entries(this.counts))
      this.metrics.streams.set({ priority }, count);
    if (this.size > 0) {
      this.keepAliveTimer ??= setInterval(
        () => this.all.forEach((stream) => stream.keepAlive()),
        this.keepAliveMs,
      );
    } else {
      clearInterval(this.keepAliveTimer);
      this.keepAliveTimer = undefined;
    }
  }
}
