import type { Ticket } from '../step-store.js';
import { ticketName, type Work, type WorkQueue } from './work-queue.js';

/** For a gateway without Redis. After a restart, the first sweep fills it again from the database. */
export class MemoryQueue implements WorkQueue {
  private readonly waiting = new Map<string, Ticket>();
  private readonly running = new Set<string>();

  constructor(
    private readonly work: Work,
    private concurrency: number,
  ) {}

  async offer(tickets: Ticket[]): Promise<void> {
    if (this.concurrency === 0) return;
    for (const ticket of tickets) {
      if (!this.running.has(ticketName(ticket))) this.waiting.set(ticketName(ticket), ticket);
    }
    this.handOut();
  }

  close(idle: Promise<void>): Promise<void> {
    this.concurrency = 0;
    return idle;
  }

  private handOut(): void {
    for (const [name, ticket] of this.waiting) {
      if (this.running.size >= this.concurrency) return;
      this.waiting.delete(name);
      this.running.add(name);
      void this.work(ticket).then(() => {
        this.running.delete(name);
        this.handOut();
      });
    }
  }
}
