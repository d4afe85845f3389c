import { fork, type ChildProcess as NodeChild } from 'node:child_process';
import { SaywireError } from '@saywire/protocol';
import type { ChildContract, ChildMessage, ParentMessage } from './messages.js';
import { Watchdog } from './watchdog.js';

const DEFAULT_HANG_TIMEOUT_MS = 30_000;
/** A first load may convert a large model. */
const DEFAULT_LOAD_TIMEOUT_MS = 30 * 60_000;
const KEPT_STDERR_CHARS = 2000;

export interface ChildOptions<Contract extends ChildContract> {
  /** For messages, as in "The voice detector was killed". */
  name: string;
  /** A JavaScript file that calls `serveParent`. */
  entry: URL | string;
  setup: Contract['setup'];
  /** How long one blocking step may take. A function is given what the child reported at load. */
  hangTimeoutMs?: number | ((info: Contract['info']) => number);
  loadTimeoutMs?: number;
  /** Options for Node itself. The parent's are not passed on. */
  execArgv?: string[];
  env?: NodeJS.ProcessEnv;
  onEvent?: (event: Contract['event']) => void;
}

/** The child ended before it answered, so the call may be worth making again. */
export class ChildLostError extends SaywireError {
  constructor(message: string) {
    super('worker_failed', message);
  }
}

// A child ends itself when its channel closes, but one that is stopped or stuck in native code cannot.
const living = new Set<NodeChild>();
const killLiving = (): void => living.forEach((child) => child.kill('SIGKILL'));

interface Settlers<Value> {
  resolve(value: Value): void;
  reject(error: SaywireError): void;
}

/** One life of a child, from fork to exit. */
export class ChildProcess<Contract extends ChildContract> {
  readonly loaded: Promise<Contract['info']>;
  readonly exited: Promise<void>;
  private readonly process: NodeChild;
  private readonly calls = new Map<number, Settlers<Contract['reply']>>();
  private loading: Settlers<Contract['info']> | undefined;
  private readonly loadTimer: NodeJS.Timeout;
  private watchdog: Watchdog | undefined;
  private nextId = 0;
  private stderr = '';
  private lost: ChildLostError | undefined;

  /** `onLost` is called once, before the calls under way reject, and only for a child that had loaded. */
  constructor(
    private readonly options: ChildOptions<Contract>,
    private readonly onLost: (error: ChildLostError) => void,
  ) {
    this.loaded = new Promise((resolve, reject) => (this.loading = { resolve, reject }));
    const child = (this.process = fork(options.entry, [], {
      serialization: 'advanced',
      execArgv: options.execArgv ?? [],
      env: options.env,
      // Standard output belongs to the parent's results.
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    }));
    if (living.size === 0) process.on('exit', killLiving);
    living.add(child);

    child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      this.stderr = (this.stderr + text).slice(-KEPT_STDERR_CHARS);
    });
    child.on('message', (message: ChildMessage<Contract>) => this.receive(message));
    child.on('error', (error) => this.end(`could not be run (${error.message})`));
    this.exited = new Promise((resolve) => {
      child.on('close', (code, signal) => {
        living.delete(child);
        if (living.size === 0) process.off('exit', killLiving);
        this.end(signal ? `was killed by ${signal}` : `exited with code ${code}`);
        resolve();
      });
    });
    const loadTimeoutMs = options.loadTimeoutMs ?? DEFAULT_LOAD_TIMEOUT_MS;
    this.loadTimer = setTimeout(() => this.end('took too long'), loadTimeoutMs).unref();
    this.send({ type: 'setup', setup: options.setup });
  }

  get pid(): number | undefined {
    return this.process.pid;
  }

  call(request: Contract['request']): Promise<Contract['reply']> {
    return new Promise((resolve, reject) => {
      if (this.lost) return reject(this.lost);
      const id = this.nextId++;
      this.send({ type: 'call', id, request });
      this.calls.set(id, { resolve, reject });
      this.watchdog?.watch();
    });
  }

  notify(notice: Contract['notice']): void {
    this.send({ type: 'notice', notice });
  }

  /** Kills the child. `reason` finishes a sentence that starts with its name. */
  end(reason: string): void {
    if (this.lost) return;
    this.lost = new ChildLostError(`The ${this.options.name} ${reason}.`);
    clearTimeout(this.loadTimer);
    this.watchdog?.stop();
    this.process.kill('SIGKILL');
    if (this.loading) {
      // Only a loading child's output is passed on: later it might hold someone's words.
      const said = this.stderr.trim() ? ` It said: ${this.stderr.trim()}` : '';
      const message = `The ${this.options.name} ${reason} while loading. Check the model's files and the free memory.`;
      this.loading.reject(new SaywireError('bad_model', message + said));
      return;
    }
    this.onLost(this.lost);
    for (const call of this.calls.values()) call.reject(this.lost);
    this.calls.clear();
  }

  private send(message: ParentMessage<Contract>): void {
    // A failed write means the child is gone, which its 'close' event reports with the reason.
    if (this.process.connected) this.process.send(message, () => {});
  }

  private receive(message: ChildMessage<Contract>): void {
    if (this.lost) return;
    this.watchdog?.heard({ progress: message.type !== 'pong' });
    switch (message.type) {
      case 'loaded':
        return this.finishLoading(message.info);
      case 'load-failed':
        this.loading?.reject(SaywireError.fromWire(message.error));
        return this.end('failed');
      case 'event':
        return this.options.onEvent?.(message.event);
      case 'reply':
        this.calls.get(message.id)?.resolve(message.reply);
        return void this.calls.delete(message.id);
      case 'failed':
        this.calls.get(message.id)?.reject(SaywireError.fromWire(message.error));
        return void this.calls.delete(message.id);
    }
  }

  private finishLoading(info: Contract['info']): void {
    const { hangTimeoutMs = DEFAULT_HANG_TIMEOUT_MS } = this.options;
    clearTimeout(this.loadTimer);
    this.watchdog = new Watchdog({
      pid: this.process.pid!,
      timeoutMs: typeof hangTimeoutMs === 'function' ? hangTimeoutMs(info) : hangTimeoutMs,
      isBusy: () => this.calls.size > 0,
      ping: () => this.send({ type: 'ping' }),
      onHang: (reason) => this.end(reason),
    });
    this.loading?.resolve(info);
    this.loading = undefined;
  }
}
