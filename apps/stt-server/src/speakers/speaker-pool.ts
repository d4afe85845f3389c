import { SaywireError, type SpeakerTurn, type Voiceprint } from '@saywire/protocol';
import type { AnalysedWindow, SpeakerModelInfo, TurnOptions } from '@saywire/speakers';
import { retryIfChildLost, SupervisedChild, type ChildState } from '@saywire/system';
import { childEntry } from '../workers/child-entry.js';

const MAX_ATTEMPTS = 3;
/** Another child is started while this many calls wait... */
const CROWDED_CALLS = 2;
/** ...and all but the first end after this long with nothing to do. */
const IDLE_MS = 60_000;
/** Long enough to cluster a day's recording on a busy machine. */
const HANG_TIMEOUT_MS = 60_000;

/** What the speaker child can be asked. Every call stands alone, so any child can do it or redo it. */
export interface SpeakerMethods {
  embed(pcm: Int16Array): Promise<Float32Array>;
  segment(pcm: Int16Array): Promise<Uint8Array>;
  analyseWindow(pcm: Int16Array): Promise<AnalysedWindow>;
  findTurns(input: TurnOptions & { windows: AnalysedWindow[] }): Promise<SpeakerTurn[]>;
  makeVoiceprint(pcm: Int16Array): Promise<Voiceprint>;
}

export interface SpeakerContract {
  setup: { folder: string };
  info: SpeakerModelInfo;
  request: { method: keyof SpeakerMethods; input: unknown };
  reply: unknown;
  notice: never;
}

type Child = SupervisedChild<SpeakerContract>;
type Lane = 'live' | 'file';

interface WaitingCall {
  resolve(child: Child): void;
  reject(error: SaywireError): void;
}

export interface SpeakerPoolOptions {
  folder: string;
  maxChildren: number;
  onState(state: ChildState, error?: SaywireError): void;
}

/** The speaker children, each with one call at a time. Live streams' calls go first. */
export class SpeakerPool {
  readonly started: Promise<SpeakerModelInfo>;
  private readonly children: Child[] = [];
  private readonly busy = new Set<Child>();
  private readonly waiting: Record<Lane, WaitingCall[]> = { live: [], file: [] };
  private readonly idleTimer = setTimeout(() => this.shrink(), IDLE_MS).unref();

  constructor(private readonly options: SpeakerPoolOptions) {
    this.started = this.addChild().started;
  }

  get maxChildren(): number {
    return this.options.maxChildren;
  }

  get pids(): (number | undefined)[] {
    return this.children.map((child) => child.pid);
  }

  /** No child will ever answer again. */
  get failed(): boolean {
    return this.children.every(({ state }) => state === 'failed' || state === 'closed');
  }

  run<Method extends keyof SpeakerMethods>(
    lane: Lane,
    method: Method,
    input: Parameters<SpeakerMethods[Method]>[0],
  ): ReturnType<SpeakerMethods[Method]> {
    return retryIfChildLost(MAX_ATTEMPTS, async (losses) => {
      const child = await new Promise<Child>((resolve, reject) => {
        this.waiting[lane][losses > 0 ? 'unshift' : 'push']({ resolve, reject });
        this.dispatch();
      });
      try {
        return await child.call({ method, input });
      } finally {
        this.busy.delete(child);
        this.dispatch();
      }
    }) as ReturnType<SpeakerMethods[Method]>;
  }

  async close(): Promise<void> {
    clearTimeout(this.idleTimer);
    await Promise.all(this.children.map((child) => child.close()));
  }

  private addChild(): Child {
    const child = new SupervisedChild<SpeakerContract>({
      name: 'speaker process',
      entry: childEntry('speakers/speaker-child'),
      setup: { folder: this.options.folder },
      hangTimeoutMs: HANG_TIMEOUT_MS,
      onState: (state, error) => {
        this.options.onState(state, error);
        this.dispatch();
      },
    });
    this.children.push(child);
    this.idleTimer.refresh();
    return child;
  }

  private dispatch(): void {
    const { live, file } = this.waiting;
    if (this.failed) {
      const error = new SaywireError('worker_failed', 'The speaker process is not running. See the log.');
      for (const call of [...live.splice(0), ...file.splice(0)]) call.reject(error);
      return;
    }
    for (const child of this.children) {
      const call = child.state === 'ready' && !this.busy.has(child) && (live.shift() ?? file.shift());
      if (!call) continue;
      this.busy.add(child);
      if (child !== this.children[0]) this.idleTimer.refresh();
      call.resolve(child);
    }
    const crowded = live.length + file.length >= CROWDED_CALLS && this.busy.size === this.children.length;
    if (crowded && this.children.length < this.maxChildren) this.addChild();
  }

  private shrink(): void {
    for (const child of this.children.splice(1)) child.kill();
  }
}
