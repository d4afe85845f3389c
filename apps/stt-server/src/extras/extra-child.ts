import { SaywireError } from '@saywire/protocol';
import { ChildLostError, SupervisedChild, type ChildContract, type Logger } from '@saywire/system';
import type { Metrics } from '../metrics/metrics.js';
import { overloaded, shuttingDown } from '../scheduling/admission.js';
import { childEntry } from '../workers/child-entry.js';

/** A request that has outlived this many children is taken to be what killed them. */
const MAX_ATTEMPTS = 2;
const MAX_WAITING = 64;
/** These children yield the processor to dictation, so on a busy machine a sound one can be slow. */
const PATIENCE_MS = 120_000;

export interface ExtraServices {
  logger: Logger;
  metrics: Pick<Metrics, 'restarts'>;
}

/** The process of a model that dictation does not need. It starts at the first call, and takes calls in turn. */
export class ExtraChild<Contract extends ChildContract> {
  private child: SupervisedChild<Contract> | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private waiting = 0;
  private closed = false;
  private onStateChange = (): void => {};

  constructor(
    private readonly name: string,
    private readonly entry: string,
    private readonly setup: Contract['setup'],
    private readonly services: ExtraServices,
  ) {}

  get pid(): number | undefined {
    return this.child?.pid;
  }

  /** A call whose `signal` is aborted before its turn costs nothing. */
  async call(request: Contract['request'], signal: AbortSignal): Promise<Contract['reply']> {
    if (this.waiting >= MAX_WAITING) throw overloaded(`The ${this.name} process has too much to do.`);
    this.waiting++;
    const reply = this.queue.then(() => this.send(request, signal)).finally(() => this.waiting--);
    this.queue = reply.catch(() => {});
    return reply;
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.child?.close();
  }

  private async send(request: Contract['request'], signal: AbortSignal): Promise<Contract['reply']> {
    for (let attempt = 1; ; attempt++) {
      if (signal.aborted) throw new SaywireError('cancelled', 'The request was cancelled.');
      const child = await this.readyChild();
      try {
        return await child.call(request);
      } catch (error) {
        if (!(error instanceof ChildLostError) || attempt === MAX_ATTEMPTS) throw error;
      }
    }
  }

  private async readyChild(): Promise<SupervisedChild<Contract>> {
    if (this.closed) throw shuttingDown();
    if (!this.child || this.child.state === 'failed') this.child = this.start();
    const { child } = this;
    await child.started;
    while (child.state === 'restarting') await new Promise<void>((resolve) => (this.onStateChange = resolve));
    return child;
  }

  private start(): SupervisedChild<Contract> {
    const { name, setup, services } = this;
    return new SupervisedChild<Contract>({
      name: `${name} process`,
      entry: childEntry(this.entry),
      setup,
      hangTimeoutMs: PATIENCE_MS,
      onState: (state, error) => {
        if (state === 'restarting') services.metrics.restarts.inc({ child: name });
        if (error) services.logger.warn({ child: name, state }, error.message);
        this.onStateChange();
      },
    });
  }
}
