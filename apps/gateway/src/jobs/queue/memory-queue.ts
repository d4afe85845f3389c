import type { QueuedStep } from '../step-store.js';
import { entryName, type Work, type WorkQueue } from './work-queue.js';

/** For a gateway without Redis. After a restart, the first sweep fills it again from the database. */
export class MemoryQueue implements WorkQueue {
  private readonly waiting = new Map<string, QueuedStep>();
  private readonly running = new Set<string>();

  constructor(
    private readonly work: Work,
    private concurrency: number,
  ) {}

  async offer(steps: QueuedStep[]): Promise<void> {
    if (this.concurrency === 0) return;
    for (const step of steps) {
      if (!this.running.has(entryName(step))) this.waiting.set(entryName(step), step);
    }
    this.handOut();
  }

  close(idle: Promise<void>): Promise<void> {
    this.concurrency = 0;
    return idle;
  }

  private handOut(): void {
    for (const [name, step] of this.waiting) {
      if (this.running.size >= this.concurrency) return;
      this.waiting.delete(name);
      this.running.add(name);
      const next = (): void => {
        this.running.delete(name);
        this.handOut();
      };
      // A step whose work was lost, however that came about, is queued again by a sweep.
      this.work(step).then(next, next);
    }
  }
}
