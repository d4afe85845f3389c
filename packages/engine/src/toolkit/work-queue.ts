import { setImmediate as nextTurn } from 'node:timers/promises';
import { SaywireError } from '@saywire/protocol';
import { PRIORITIES, type RecognitionControl } from '../speech-engine.js';

interface Waiting<Item, Result> {
  item: Item;
  control: Readonly<RecognitionControl>;
  order: number;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

/** Runs one batch at a time: the most urgent item, with those of its priority that `fits` lets in. */
export class WorkQueue<Item, Result> {
  private readonly waiting = new Set<Waiting<Item, Result>>();
  private draining: Promise<void> | undefined;

  constructor(
    private readonly run: (batch: Item[]) => Promise<Result[]>,
    private readonly fits: (batch: Item[]) => boolean = () => false,
  ) {}

  /** Among equally urgent items the lowest `order` goes first, and then the one that came first. */
  add(item: Item, control: Readonly<RecognitionControl>, order = 0): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.waiting.add({ item, control, order, resolve, reject });
      this.draining ??= this.drain();
    });
  }

  async idle(): Promise<void> {
    await this.draining;
  }

  private async drain(): Promise<void> {
    do {
      // A run blocks the thread, so this is when new requests and changes of priority arrive.
      await nextTurn();
      const batch = this.takeBatch();
      if (batch.length > 0) await this.settle(batch);
    } while (this.waiting.size > 0);
    this.draining = undefined;
  }

  private takeBatch(): Waiting<Item, Result>[] {
    const level = ({ control }: Waiting<Item, Result>): number => PRIORITIES.indexOf(control.priority);
    const batch: Waiting<Item, Result>[] = [];
    for (const next of [...this.waiting].sort((a, b) => level(a) - level(b) || a.order - b.order)) {
      if (next.control.cancelled) next.reject(new SaywireError('cancelled', 'The request was cancelled.'));
      else if (!batch[0]) batch.push(next);
      else if (level(next) === level(batch[0]) && this.fits([...batch, next].map(({ item }) => item))) {
        batch.push(next);
      } else continue;
      this.waiting.delete(next);
    }
    return batch;
  }

  private async settle(batch: Waiting<Item, Result>[]): Promise<void> {
    try {
      const results = await this.run(batch.map(({ item }) => item));
      batch.forEach(({ resolve }, index) => resolve(results[index]!));
    } catch (error) {
      if (batch.length === 1) return batch[0]!.reject(error);
      // One item's fault, or a batch too large for the device, must not fail the others.
      for (const alone of batch) await this.settle([alone]);
    }
  }
}

/** A WorkQueue for an engine that cannot batch: each item is a blocking step, which runs alone. */
export class StepQueue {
  private readonly queue = new WorkQueue<() => unknown, unknown>(async ([step]) => [step!()]);

  run<Result>(control: Readonly<RecognitionControl>, step: () => Result): Promise<Result> {
    return this.queue.add(step, control) as Promise<Result>;
  }

  idle(): Promise<void> {
    return this.queue.idle();
  }
}
