import { SaywireError } from '@saywire/protocol';
import { retryIfChildLost, SupervisedChild, type ChildContract } from '@saywire/system';
import { reportChild, type ChildMonitoring } from '../metrics/metrics.js';
import { overloaded, shuttingDown } from '../scheduling/admission.js';
import { childEntry } from '../workers/child-entry.js';

const MAX_ATTEMPTS = 2;
const MAX_WAITING = 64;
/** These children yield the processor to dictation, so on a busy machine a healthy one can be slow. */
const HANG_TIMEOUT_MS = 120_000;

/** The process of a model that dictation does not need. It starts at the first call, and takes calls in turn. */
export class OnDemandChild<Contract extends ChildContract> {
  private child: SupervisedChild<Contract> | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private waiting = 0;
  private closed = false;

  constructor(
    private readonly name: string,
    private readonly entry: string,
    private readonly setup: Contract['setup'],
    private readonly monitoring: ChildMonitoring,
  ) {}

  get pid(): number | undefined {
    return this.child?.pid;
  }

  /** A call whose `signal` is aborted before its turn costs nothing. */
  async call(request: Contract['request'], signal: AbortSignal): Promise<Contract['reply']> {
    if (this.waiting >= MAX_WAITING) throw overloaded(`The ${this.name} process has too much to do.`);
    this.waiting++;
    const reply = this.queue.then(() => this.send(request, signal)).finally(() => this.waiting--);
    // The caller gets the failure. The next call only needs to know that this one is over.
    this.queue = reply.catch(() => {});
    return reply;
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.child?.close();
  }

  private send(request: Contract['request'], signal: AbortSignal): Promise<Contract['reply']> {
    return retryIfChildLost(MAX_ATTEMPTS, async () => {
      if (signal.aborted) throw new SaywireError('cancelled', 'The request was cancelled.');
      return (await this.readyChild()).call(request);
    });
  }

  private async readyChild(): Promise<SupervisedChild<Contract>> {
    if (this.closed) throw shuttingDown();
    if (!this.child || this.child.state === 'failed') this.child = this.start();
    const { child } = this;
    await child.started;
    await child.restarted();
    return child;
  }

  private start(): SupervisedChild<Contract> {
    const { name, setup, monitoring } = this;
    return new SupervisedChild<Contract>({
      name: `${name} process`,
      entry: childEntry(this.entry),
      setup,
      hangTimeoutMs: HANG_TIMEOUT_MS,
      onState: reportChild(name, monitoring),
    });
  }
}
