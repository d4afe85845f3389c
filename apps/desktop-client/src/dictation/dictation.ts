import { SaywireError } from '@saywire/protocol';
import type { AudioCapture } from '../capture/capture.js';
import type { HistoryStore } from '../history/history-store.js';
import type { Desktop, Target } from '../insertion/desktop.js';
import type { ServerLink } from '../server/server-link.js';
import { toErrorReport } from './error-report.js';
import type { DictationEvent } from './events.js';
import type { KeptTakes } from './kept-takes.js';
import { LiveTake } from './live-take.js';
import {
  initialState,
  nextDeadlineMs,
  shownTake,
  type Effect,
  type Event,
  type State,
  type TakeResult,
} from './machine/state.js';
import { step } from './machine/step.js';
import type { DictationStatus } from './schemas.js';
import type { DictationSettings } from './settings.js';

export interface DictationParts {
  capture: AudioCapture;
  desktop: Desktop;
  server: ServerLink;
  kept: KeptTakes;
  history: HistoryStore;
  publish(event: DictationEvent): void;
}

/** Runs the machine: it owns the queue of events and the one timer, and does the effects. */
export class Dictation {
  /** For paste-last. */
  lastResult: TakeResult | undefined;
  private state: State;
  private readonly queue: Event[] = [];
  private readonly takes = new Map<number, LiveTake>();
  private lastTarget: Target = {};
  private timer: NodeJS.Timeout | undefined;
  private onIdle: (() => void) | undefined;

  constructor(
    private readonly parts: DictationParts,
    private settings: DictationSettings,
  ) {
    this.state = initialState(settings);
  }

  configure(settings: DictationSettings): void {
    this.settings = settings;
    this.dispatch({ type: 'configure', rules: settings });
  }

  status(): DictationStatus {
    const take = shownTake(this.state);
    if (!take) return { state: 'idle', take: null };
    const { id, phase, result, deadlineMs } = take;
    if (phase !== 'confirming')
      return { state: phase === 'recording' || phase === 'paused' ? phase : 'processing', take: id };
    const expiresAt = new Date(deadlineMs!).toISOString();
    return {
      state: phase,
      take: id,
      preview: { text: result!.text, replacing: result!.replacing, expiresAt },
    };
  }

  get isRecording(): boolean {
    return this.state.takes.some(({ phase }) => phase === 'recording');
  }

  get isKeyDown(): boolean {
    return this.state.press !== undefined;
  }

  isRetrying(keptId: string): boolean {
    return this.state.takes.some(
      ({ request: { source } }) => source && 'keptId' in source && source.keptId === keptId,
    );
  }

  /** An event raised by an effect waits until the step before it is done. */
  readonly dispatch = (event: Event): void => {
    if (this.queue.push(event) > 1) return;
    for (; this.queue.length > 0; this.queue.shift()) {
      const { state, effects } = step(this.state, this.queue[0]!, Date.now());
      this.state = state;
      for (const effect of effects) this.attempt(effect);
    }
    clearTimeout(this.timer);
    const waitMs = nextDeadlineMs(this.state) - Date.now();
    if (waitMs < Infinity) this.timer = setTimeout(() => this.dispatch({ type: 'tick' }), waitMs);
    if (this.state.takes.length === 0) this.onIdle?.();
  };

  /** After sleep a socket looks open, and only a long silence would show that it is dead. */
  reconnect(): void {
    this.parts.server.forget();
    for (const { id, phase } of this.state.takes) {
      if (phase === 'transcribing') this.takes.get(id)!.transcription.reopen();
    }
  }

  /** Takes that are under way are kept for the next start. */
  close(): Promise<void> {
    return new Promise((resolve) => {
      this.onIdle = resolve;
      this.dispatch({ type: 'close' });
    });
  }

  /** A part that throws must not keep the later effects from closing the microphone. */
  private attempt(effect: Effect): void {
    try {
      this.run(effect);
    } catch (error) {
      const take = 'take' in effect ? this.takes.get(effect.take) : undefined;
      if (take) void take.fail(error);
      else this.complain(error);
    }
  }

  private run(effect: Effect): void {
    const { capture, desktop, publish } = this.parts;
    if (effect.type === 'publish') return publish(effect.event);
    if (effect.type === 'duck') return capture.duck(effect.lowered);
    if (effect.type === 'cue') return capture.cue(effect.sound);
    if (effect.type === 'press-enter') return void desktop.pressEnter(this.lastTarget).catch(this.complain);
    if (effect.type === 'begin') {
      const parts = { ...this.parts, settings: this.settings, dispatch: this.dispatch };
      return void this.takes.set(effect.take, new LiveTake(effect.take, effect.request, parts));
    }
    const take = this.takes.get(effect.take)!;
    switch (effect.type) {
      case 'open-microphone':
        return take.openMicrophone(effect.preRoll);
      case 'close-microphone':
        return take.closeMicrophone();
      case 'transcribe':
        return void take.transcribe();
      case 'insert':
        this.lastTarget = take.target;
        return void take.insert(effect.result, effect.copyOnly);
      case 'abort':
        return take.abort();
      case 'keep':
        return void take.fail(
          new SaywireError('shutting_down', 'The desktop client was closed during this take.'),
        );
      case 'remember':
        return this.remember(take, effect.result);
      case 'release':
        this.takes.delete(effect.take);
        return take.abort();
    }
  }

  private remember({ request, target, transcription }: LiveTake, result: TakeResult): void {
    const { text, raw, mode, keepsCase } = result;
    // After a swap for the raw text, the key that pastes the last text still has the other.
    if (request.inPlaceOf === undefined) this.lastResult = { text, raw, mode, keepsCase };
    if (request.source && 'result' in request.source) return;
    const entry = {
      text,
      raw,
      mode,
      keepsCase,
      app: target.window?.app,
      durationMs: transcription.durationMs,
    };
    this.parts.history.add(entry).catch(this.complain);
  }

  private readonly complain = (error: unknown): void =>
    this.parts.publish({ type: 'error', take: null, ...toErrorReport(error) });
}
