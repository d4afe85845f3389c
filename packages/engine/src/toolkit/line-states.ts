import { SaywireError } from '@saywire/protocol';

export interface LineState<State> {
  state: State;
  /** How much of the line it has taken in. */
  fedSamples: number;
  /** Set when it can take no more. */
  spent?: boolean;
}

/** What a streaming model remembers of the lines that grew most lately, so that each is fed only its new audio. */
export class LineStates<State> {
  private readonly kept = new Map<string, LineState<State>>();
  private readonly busy = new Map<string, Promise<unknown>>();

  constructor(
    private readonly maxLines: number,
    private readonly create: () => State,
    private readonly discard: (state: State) => void = () => {},
  ) {}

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
      else this.kept.set(lineKey, line);
      if (this.kept.size > this.maxLines) this.discard(this.take(this.kept.keys().next().value!)!.state);
    }
  }

  private take(lineKey: string): LineState<State> | undefined {
    const line = this.kept.get(lineKey);
    this.kept.delete(lineKey);
    return line;
  }
}
