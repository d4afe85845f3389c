// Dictation, hands-free, the assistant and the key hook each decide in a pure `step` function, and this runs them.
// The key hook's process has to stay small, so nothing is imported here.

export interface Step<State, Effect> {
  state: State;
  effects: Effect[];
}

export interface Machine<State, Event, Effect> {
  step(state: State, event: Event, nowMs: number): Step<State, Effect>;
  /** Does one effect. Nothing waits for a promise that it returns, but a rejection goes to `onError`. */
  run(effect: Effect): void | Promise<void>;
  /** `effect` is missing if `step` itself threw, in which case the event is dropped. */
  onError(error: unknown, effect?: Effect): void;
  /** Called each time that the queue of events has run empty. */
  onDrained?(): void;
  /** The event that time alone raises, and when it is next due: Infinity while nothing waits on the clock. */
  timer?: { event: Event; dueAtMs(state: State, nowMs: number): number };
  /** The wall clock if left out, which unlike a timer goes on while the computer sleeps. */
  now?(): number;
}

/** Owns a machine's state, its queue of events and its one timer. */
export class Runner<State, Event, Effect> {
  private readonly queue: Event[] = [];
  private isStepping = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private waiters: { isMet(state: State): boolean; resolve(): void }[] = [];

  constructor(
    private current: State,
    private readonly machine: Machine<State, Event, Effect>,
  ) {}

  get state(): State {
    return this.current;
  }

  /** Handles the event before it returns. But one that an effect raises waits until that step's effects are done. */
  readonly dispatch = (event: Event): void => {
    this.queue.push(event);
    if (this.isStepping) return;
    this.isStepping = true;
    try {
      while (this.queue.length > 0) this.advance(this.queue.shift()!);
    } finally {
      this.isStepping = false;
    }
    this.machine.onDrained?.();
    this.setTimer();
    this.wakeWaiters();
  };

  /** Resolves once the state meets the condition while no event is queued. */
  until(isMet: (state: State) => boolean): Promise<void> {
    return new Promise((resolve) => {
      this.waiters.push({ isMet, resolve });
      if (!this.isStepping) this.wakeWaiters();
    });
  }

  private advance(event: Event): void {
    const { machine } = this;
    let effects: Effect[];
    try {
      ({ state: this.current, effects } = machine.step(this.current, event, this.now()));
    } catch (error) {
      return machine.onError(error);
    }
    // An effect that fails must not keep a later one from closing the microphone.
    for (const effect of effects) {
      try {
        machine.run(effect)?.catch((error: unknown) => machine.onError(error, effect));
      } catch (error) {
        machine.onError(error, effect);
      }
    }
  }

  private setTimer(): void {
    const { timer } = this.machine;
    if (!timer) return;
    clearTimeout(this.timer);
    const nowMs = this.now();
    const waitMs = timer.dueAtMs(this.current, nowMs) - nowMs;
    if (waitMs < Infinity) this.timer = setTimeout(this.dispatch, Math.max(1, waitMs), timer.event).unref();
  }

  private wakeWaiters(): void {
    const met = this.waiters.filter(({ isMet }) => isMet(this.current));
    this.waiters = this.waiters.filter((waiter) => !met.includes(waiter));
    for (const { resolve } of met) resolve();
  }

  private now(): number {
    return this.machine.now?.() ?? Date.now();
  }
}
