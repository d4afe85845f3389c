import { SaywireError } from '@saywire/protocol';
import { ExponentialBackoff, noJitterGenerator, type IBackoff } from 'cockatiel';
import { ChildLostError, ChildProcess, type ChildOptions } from './child-process.js';
import type { ChildContract } from './messages.js';

/** The first restart is immediate, and these are the waits before the next ones. */
const RESTART_BACKOFF = new ExponentialBackoff({
  initialDelay: 100,
  maxDelay: 5000,
  generator: noJitterGenerator,
});
/** A child that lived this long was healthy, so its next restart is immediate again. */
const HEALTHY_AFTER_MS = 10_000;
const MAX_FAILED_RELOADS = 5;

export type ChildState = 'starting' | 'ready' | 'restarting' | 'failed' | 'closed';

export interface SupervisedChildOptions<Contract extends ChildContract> extends ChildOptions<Contract> {
  /** `error` comes with "restarting" and "failed". */
  onState?: (state: ChildState, error?: SaywireError) => void;
}

/**
 * A child process that is replaced when it dies or hangs. If the very first load fails, `started` rejects and
 * nothing is tried again, since a bad model stays bad.
 */
export class SupervisedChild<Contract extends ChildContract> {
  readonly started: Promise<Contract['info']>;
  private currentState: ChildState = 'starting';
  private child!: ChildProcess<Contract>;
  private restartTimer: NodeJS.Timeout | undefined;
  private backoff: IBackoff<unknown> | undefined;
  private readonly awaitingRestart: (() => void)[] = [];
  private readySinceMs = 0;

  constructor(private readonly options: SupervisedChildOptions<Contract>) {
    this.started = this.load();
    this.started.catch((error: SaywireError) => this.enter('failed', error));
  }

  get state(): ChildState {
    return this.currentState;
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  /** Rejects with a ChildLostError if the child is not ready, or ends before it answers. */
  call(request: Contract['request']): Promise<Contract['reply']> {
    if (this.state === 'ready') return this.child.call(request);
    return Promise.reject(new ChildLostError(`The ${this.options.name} is not running.`));
  }

  /** Waits out a restart, if one is under way. The child is then ready, unless it has been given up or closed. */
  async restarted(): Promise<void> {
    if (this.state === 'restarting') await new Promise<void>((resolve) => this.awaitingRestart.push(resolve));
  }

  notify(notice: Contract['notice']): void {
    if (this.state === 'ready') this.child.notify(notice);
  }

  /** Ends the child for good, without waiting for its process to exit. */
  kill(): void {
    this.enter('closed');
    clearTimeout(this.restartTimer);
    this.child.end('was shut down');
  }

  async close(): Promise<void> {
    this.kill();
    await this.child.exited;
  }

  private async load(): Promise<Contract['info']> {
    this.child = new ChildProcess(this.options, (error) => {
      if (performance.now() - this.readySinceMs >= HEALTHY_AFTER_MS) this.backoff = undefined;
      this.restart(error, 0);
    });
    const info = await this.child.loaded;
    this.readySinceMs = performance.now();
    this.enter('ready');
    return info;
  }

  private restart(error: SaywireError, failedReloads: number): void {
    if (failedReloads >= MAX_FAILED_RELOADS) return this.enter('failed', error);
    this.enter('restarting', error);
    if (this.state === 'closed') return;
    this.restartTimer = setTimeout(() => {
      this.load().catch((cause: unknown) => this.restart(SaywireError.from(cause), failedReloads + 1));
    }, this.backoff?.duration ?? 0);
    this.backoff = (this.backoff ?? RESTART_BACKOFF).next(undefined);
  }

  private enter(state: ChildState, error?: SaywireError): void {
    if (this.currentState === 'closed') return;
    this.currentState = state;
    this.options.onState?.(state, error);
    if (state !== 'restarting') for (const resolve of this.awaitingRestart.splice(0)) resolve();
  }
}
