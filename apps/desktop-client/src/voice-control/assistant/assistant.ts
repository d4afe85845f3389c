import { randomUUID } from 'node:crypto';
import { SaywireError } from '@saywire/protocol';
import { toErrorEvent } from '../../dictation/error-report.js';
import type { ErrorEvent } from '../../dictation/events.js';
import { Runner } from '../../state-machine/runner.js';
import type { TriggerEvent } from '../../trigger/trigger.js';
import type { HandsFree } from '../hands-free/hands-free.js';
import type { HeardUtterance } from '../hands-free/live-utterance.js';
import { INITIAL_STATE, type Effect, type Event, type State, type Verdict } from './machine/state.js';
import { isReply, step } from './machine/step.js';
import { Memory } from './memory.js';
import { RunningTurn, type TurnListener, type TurnParts } from './running-turn.js';
import {
  isOver,
  type AskRequest,
  type AssistantStatus,
  type AssistantStatusEvent,
  type Decision,
  type Turn,
} from './schemas.js';
import type { AssistantSettings } from './settings.js';
import { SpokenRequest } from './spoken-request.js';
import { WakePhrase } from './wake-phrase.js';

/** Questions, memory and the wake phrase run out by the wall clock, which is looked at this often. */
const TICK_MS = { busy: 100, remembering: 10_000 };

export interface AssistantParts extends TurnParts {
  handsFree: Pick<HandsFree, 'mute' | 'intercept'>;
  publish(event: AssistantStatusEvent | ErrorEvent): void;
}

const turnedOff = (): SaywireError =>
  new SaywireError(
    'unsupported_option',
    'The assistant is off. Turn it on in "saywire settings", or set assistant.enabled in desktop.toml.',
  );

/** Does the effects that the assistant's state machine decides on, and tells subscribers how things stand. */
export class Assistant {
  private readonly runner = new Runner<State, Event, Effect>(INITIAL_STATE, {
    step,
    run: (effect) => this.run(effect),
    onError: (error) => this.complain(error),
    onDrained: () => this.announce(),
    timer: { event: { type: 'tick' }, dueAtMs: (state, nowMs) => this.nextTickMs(state, nowMs) },
  });
  private readonly dispatch = this.runner.dispatch;
  private readonly memory = new Memory();
  private readonly wakePhrase = new WakePhrase();
  private readonly verdicts = new Map<string, (verdict: Verdict) => void>();
  private spoken: SpokenRequest | undefined;
  private running: RunningTurn | undefined;
  private current: Turn | null = null;
  private announced = JSON.stringify(this.status());

  constructor(private readonly parts: AssistantParts) {
    parts.handsFree.intercept((utterance) => this.claims(utterance));
  }

  status(): AssistantStatus {
    const hearing = this.spoken?.text ?? (this.wakePhrase.isAwake(Date.now()) ? '' : null);
    return { hearing, current: this.current };
  }

  /** Gives the turn's number. The events tell how it goes. */
  ask(request: AskRequest): number {
    if (!this.parts.settings().assistant.enabled) throw turnedOff();
    this.dispatch({ type: 'ask', request });
    return this.runner.state.turns;
  }

  decide(decision: Decision): void {
    this.dispatch({ type: 'tick' });
    if (this.runner.state.waiting?.id !== decision.id)
      throw new SaywireError('not_found', 'That action no longer waits to be confirmed. Ask again.');
    this.dispatch({ type: 'decide', ...decision });
  }

  triggered(event: TriggerEvent): void {
    if (event.type === 'escape' || event.type === 'reset') this.cancel();
    else if (event.type === 'up' || event.type === 'abort') this.dispatch({ type: `key-${event.type}` });
    else if (event.type !== 'down' || !event.assistant) return;
    else if (this.parts.settings().assistant.enabled) this.dispatch({ type: 'key-down' });
    else this.complain(turnedOff());
  }

  configure(now: AssistantSettings, before: AssistantSettings): void {
    if (!now.enabled || now.memoryMinutes < before.memoryMinutes) this.forget();
  }

  /** The rest of the answer is only shown. */
  hush(): void {
    this.running?.hush();
  }

  cancel(): void {
    this.wakePhrase.sleep();
    this.dispatch({ type: 'cancel' });
  }

  forget(): void {
    this.memory.clear();
    this.cancel();
  }

  /** Publishes how things stand, if that has changed or `again` is set. A turn that is over is told of once. */
  announce({ again = false } = {}): void {
    const status = this.status();
    if (again ? status.current || status.hearing !== null : JSON.stringify(status) !== this.announced)
      this.parts.publish({ type: 'assistant', take: null, ...status });
    if (this.current && isOver(this.current)) this.current = null;
    this.announced = JSON.stringify(this.status());
  }

  /** Whether a hands-free utterance is meant for the assistant, in which case it is acted on here. */
  private claims(utterance: HeardUtterance): boolean {
    const { enabled, wakePhrase, stopsForVoice } = this.parts.settings().assistant;
    if (!enabled) return false;
    // Words, and not any sound, since this may silence an answer before it has begun.
    if (stopsForVoice && !this.runner.state.waiting) this.hush();
    const isForQuestion = this.runner.state.waiting && isReply(utterance.raw);
    const text = isForQuestion ? utterance.raw : this.wakePhrase.requestIn(wakePhrase, utterance);
    if (text !== undefined) this.dispatch({ type: 'said', text, startedAtMs: utterance.startedAtMs });
    return text !== undefined;
  }

  private nextTickMs({ isAnswering }: State, nowMs: number): number {
    if (isAnswering || this.status().hearing !== null) return nowMs + TICK_MS.busy;
    return this.memory.recall(nowMs).messages.length > 0 ? nowMs + TICK_MS.remembering : Infinity;
  }

  private complain(error: unknown): void {
    this.parts.publish(toErrorEvent(error));
  }

  private run(effect: Effect): void | Promise<void> {
    switch (effect.type) {
      case 'record':
        this.spoken = new SpokenRequest(this.parts, {
          onText: () => this.announce(),
          onTooLong: () => this.dispatch({ type: 'key-up' }),
          onLost: (error) => queueMicrotask(() => this.transcribed(effect.recording, '', error)),
        });
        return;
      case 'transcribe':
        return this.spoken!.finish().then(
          (text) => this.transcribed(effect.recording, text),
          (error: unknown) => this.transcribed(effect.recording, '', error),
        );
      case 'drop-recording': {
        const { spoken } = this;
        this.spoken = undefined;
        return spoken?.cancel();
      }
      case 'hush':
        return this.hush();
      case 'begin-turn':
        return this.begin(effect);
      case 'abort-turn':
        this.running?.abort();
        return this.end({ phase: 'cancelled' });
      case 'settle':
        if (this.current?.question?.id === effect.id)
          this.current = { ...this.current, phase: 'thinking', question: undefined };
        this.verdicts.get(effect.id)?.(effect.verdict);
        return void this.verdicts.delete(effect.id);
    }
  }

  private transcribed(recording: number, text: string, error?: unknown): void {
    if (!this.spoken || recording !== this.runner.state.recordings) return;
    this.dispatch({ type: 'transcribed', recording, text });
    if (text) return;
    if (error) return this.complain(error);
    const message = 'The assistant heard no words. Hold its key while you speak.';
    this.parts.publish({ type: 'error', take: null, code: 'no_speech', message, recovery: 'speak-again' });
  }

  private begin({ turn, request, isSpoken }: Extract<Effect, { type: 'begin-turn' }>): Promise<void> {
    const settings = this.parts.settings().assistant;
    const { text, output = settings.output, selection = settings.selection } = request;
    this.current = { turn, phase: 'thinking', isSpoken, request: text, answer: '', notes: [] };
    const listener: TurnListener = {
      // The next tick announces it, so that a fast LLM does not flood the subscribers.
      onChange: (change) => void (this.current?.turn === turn && Object.assign(this.current, change)),
      confirm: (question) => this.propose(turn, question),
    };
    const earlier = this.memory.recall(Date.now());
    const running = (this.running = new RunningTurn(
      this.parts,
      { text, output, selection },
      earlier,
      listener,
    ));
    const finish = (ending: Pick<Turn, 'phase' | 'error'>): void => {
      if (this.running !== running) return;
      if (ending.phase === 'done')
        this.memory.add(running.exchange, Date.now() + settings.memoryMinutes * 60_000);
      this.end(ending);
      this.dispatch({ type: 'finished', turn });
    };
    return running.run().then(
      (phase) => finish({ phase }),
      (cause: unknown) => {
        const error = SaywireError.from(cause).toWire();
        finish(error.code === 'cancelled' ? { phase: 'cancelled' } : { phase: 'failed', error });
      },
    );
  }

  private end(ending: Pick<Turn, 'phase' | 'error'>): void {
    this.running = undefined;
    this.current &&= { ...this.current, ...ending, question: undefined };
    this.announce();
  }

  private propose(turn: number, about: Parameters<TurnListener['confirm']>[0]): Promise<Verdict> {
    const [id, shownAtMs] = [randomUUID(), Date.now()];
    const expiresAtMs = shownAtMs + this.parts.settings().assistant.confirmSeconds * 1000;
    const question = { ...about, id, expiresAt: new Date(expiresAtMs).toISOString() };
    if (this.current?.turn === turn) this.current = { ...this.current, phase: 'confirming', question };
    return new Promise((resolve) => {
      this.verdicts.set(id, resolve);
      this.dispatch({
        type: 'propose',
        turn,
        waiting: { id, shownAtMs, expiresAtMs, fitsOverlay: about.fitsOverlay },
      });
    });
  }
}
