import { SaywireError } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import type { AudioCapture } from '../capture/capture.js';
import type { HistoryStore } from '../history/history-store.js';
import type { Desktop, Target } from '../insertion/desktop.js';
import type { ServerLink } from '../server/server-link.js';
import { Runner } from '../state-machine/runner.js';
import { toErrorEvent } from './error-report.js';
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
  logger: Logger;
  publish(event: DictationEvent): void;
}

/** Does the effects that dictation's state machine decides on. */
export class Dictation {
  /** For paste-last. */
  lastResult: TakeResult | undefined;
  private readonly runner: Runner<State, Event, Effect>;
  private readonly takes = new Map<number, LiveTake>();
  private lastTarget: Target = {};

  constructor(
    private readonly parts: DictationParts,
    private settings: DictationSettings,
  ) {
    this.runner = new Runner(initialState(settings), {
      step,
      run: (effect) => this.run(effect),
      onError: (error, effect) => this.fail(error, effect),
      timer: { event: { type: 'tick' }, dueAtMs: nextDeadlineMs },
    });
  }

  readonly dispatch = (event: Event): void => this.runner.dispatch(event);

  configure(settings: DictationSettings): void {
    this.settings = settings;
    this.dispatch({ type: 'configure', rules: settings });
  }

  status(): DictationStatus {
    const take = shownTake(this.runner.state);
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
    return this.runner.state.takes.some(({ phase }) => phase === 'recording');
  }

  get isKeyDown(): boolean {
    return this.runner.state.press !== undefined;
  }

  isRetrying(keptId: string): boolean {
    return this.runner.state.takes.some(
      ({ request: { source } }) => source && 'keptId' in source && source.keptId === keptId,
    );
  }

  /** After sleep a socket looks open, and only a long silence would show that it is dead. */
  reconnect(): void {
    this.parts.server.forget();
    for (const { id, phase } of this.runner.state.takes) {
      if (phase === 'transcribing') this.takes.get(id)!.transcription.reopen();
    }
  }

  /** Takes that are under way are kept for the next start. */
  close(): Promise<void> {
    this.dispatch({ type: 'close' });
    return this.runner.until(({ takes }) => takes.length === 0);
  }

  /** A take whose effect fails is kept. Any other failure is only reported. */
  private fail(error: unknown, effect?: Effect): void {
    const take = effect && 'take' in effect ? this.takes.get(effect.take) : undefined;
    if (take) take.fail(error).catch(this.complain);
    else this.complain(error);
  }

  private run(effect: Effect): void | Promise<void> {
    const { capture, desktop, publish } = this.parts;
    if (effect.type === 'publish') return publish(effect.event);
    if (effect.type === 'duck') return capture.duck(effect.lowered);
    if (effect.type === 'cue') return capture.cue(effect.sound);
    if (effect.type === 'press-enter') return desktop.pressEnter(this.lastTarget);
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
        return take.transcribe();
      case 'insert':
        this.lastTarget = take.target;
        return take.insert(effect.result, effect.copyOnly);
      case 'abort':
        return take.abort();
      case 'keep':
        return take.fail(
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

  private readonly complain = (error: unknown): void => this.parts.publish(toErrorEvent(error));
}
