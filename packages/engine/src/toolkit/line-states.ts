import { SaywireError } from '@saywire/protocol';

export interface LineState<State> {
  state: State;
  /** How much of the line it has taken in. */
  fedSamples: number;
  /** Set when it can take no more. */
  spent?: boolean;
}

export interface StateCosts<State> {
  /** What a state counts for against the budget. By default, 1. */
  sizeOf?(state: State): number;
  /** Nothing says when a line has ended, so a state that goes unused for this long is dropped. */
  idleMs?: number;
}

/** What a streaming model remembers of the lines that grew most lately, so that each is fed only its new audio. */
export class LineStates<State> {
  /**
   * In order of last use. Not an LRUCache, whose timed purge looks once, at a cached clock, and so may leave an idle
   * state of many megabytes in place.
   */
  private readonly kept = new Map<string, { line: LineState<State>; size: number; timer?: NodeJS.Timeout }>();
  private keptSize = 0;
  private readonly busy = new Map<string, Promise<unknown>>();

  constructor(
    private readonly budget: number,
    private readonly create: () => State,
    private readonly discard: (state: State) => void = () => {},
    private readonly costs: StateCosts<State> = {},
  ) {}

  /** Of the states that no request is using. */
  get size(): number {
    return this.keptSize;
  }

  /** Gives `work` a state that has heard at most `samples` of the line. Work on one line takes turns. */
  use<Result>(
    lineKey: string | undefined,
    samples: number,
    work: (line: LineState<State>) => Promise<Result>,
  ): Promise<Result> {
    const run = (): Promise<Result> => this.run(lineKey, samples, work);
    if (lineKey === undefined) return run();
    const turn = this.busy.get(lineKey)?.then(run, run) ?? run();
    const forget = (): unknown => this.busy.get(lineKey) === turn && this.busy.delete(lineKey);
    this.busy.set(lineKey, turn);
    turn.then(forget, forget);
    return turn;
  }

  private async run<Result>(
    lineKey: string | undefined,
    samples: number,
    work: (line: LineState<State>) => Promise<Result>,
  ): Promise<Result> {
    let line = lineKey === undefined ? undefined : this.take(lineKey);
    if (line && line.fedSamples > samples) line = void this.discard(line.state);
    line ??= { state: this.create(), fedSamples: 0 };
    try {
      return await work(line);
    } catch (error) {
      // Work is cancelled between steps, where the state is whole.
      line.spent ||= SaywireError.from(error).code !== 'cancelled';
      throw error;
    } finally {
      if (lineKey === undefined || line.spent) this.discard(line.state);
      else this.keep(lineKey, line);
    }
  }

  private keep(lineKey: string, line: LineState<State>): void {
    const { sizeOf, idleMs } = this.costs;
    const drop = (key: string): void => this.discard(this.take(key)!.state);
    const size = sizeOf?.(line.state) ?? 1;
    const timer = idleMs === undefined ? undefined : setTimeout(drop, idleMs, lineKey).unref();
    this.kept.set(lineKey, { line, size, timer });
    this.keptSize += size;
    while (this.keptSize > this.budget) drop(this.kept.keys().next().value!);
  }

  private take(lineKey: string): LineState<State> | undefined {
    const entry = this.kept.get(lineKey);
    this.kept.delete(lineKey);
    this.keptSize -= entry?.size ?? 0;
    clearTimeout(entry?.timer);
    return entry?.line;
  }
}
