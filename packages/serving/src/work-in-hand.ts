import type { EventEmitter } from 'node:events';
import type { Server } from 'node:http';

/** A server's requests and WebSockets that have not ended, which draining waits for. */
export class WorkInHand {
  private count = 0;
  private readonly waiters = new Set<() => void>();

  constructor(server: Server) {
    server.on('request', (_request, response) => this.follow(response));
    server.on('upgrade', ({ headers }, socket) => {
      // Any other upgrade is declined, and comes back as a request.
      if (/websocket/i.test(headers.upgrade ?? '')) this.follow(socket);
    });
  }

  /** Resolves when none is left, or when the time is up. */
  finished(limitMs: number): Promise<void> {
    if (this.count === 0) return Promise.resolve();
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, limitMs);
      this.waiters.add(() => (clearTimeout(timer), resolve()));
    });
  }

  private follow(work: EventEmitter): void {
    this.count++;
    work.once('close', () => {
      if (--this.count > 0) return;
      for (const waiter of this.waiters) waiter();
      this.waiters.clear();
    });
  }
}
