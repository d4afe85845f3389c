import type { SchedulableWorker } from './scheduler.js';

interface Borrower {
  model: object;
  worker: SchedulableWorker;
  requests: number;
  /** What its scheduler asked for, and what it was given. */
  wantsWide: boolean;
  isWide: boolean;
}

/**
 * A scheduler lets a worker use the idle workers' cores, but it sees only its own model's. This takes that back while
 * a worker of another model is busy.
 */
export class CoreLending {
  private readonly busy = new Set<Borrower>();

  /** `worker` as the scheduler of `model` should see it. */
  wrap(worker: SchedulableWorker, model: object): SchedulableWorker {
    const borrower: Borrower = { model, worker, requests: 0, wantsWide: false, isWide: false };
    return {
      get state() {
        return worker.state;
      },
      steer: (id, change) => worker.steer(id, change),
      setWide: (wide) => {
        borrower.wantsWide = wide;
        this.share();
      },
      recognize: async (id, request, control) => {
        borrower.requests++;
        borrower.wantsWide = control.wide ?? false;
        this.busy.add(borrower);
        this.share();
        try {
          return await worker.recognize(id, request, { ...control, wide: borrower.isWide });
        } finally {
          if (--borrower.requests === 0) this.busy.delete(borrower);
          this.share();
        }
      },
    };
  }

  private share(): void {
    const isAlone = new Set([...this.busy].map(({ model }) => model)).size === 1;
    for (const borrower of this.busy) {
      const wide = isAlone && borrower.wantsWide;
      if (wide !== borrower.isWide) borrower.worker.setWide((borrower.isWide = wide));
    }
  }
}
