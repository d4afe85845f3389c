import { textOf } from '@saywire/protocol';
import type { Dictation, DictationParts } from '../../dictation/dictation.js';
import { toErrorReport } from '../../dictation/error-report.js';
import type { DictationEvent, ErrorReport } from '../../dictation/events.js';
import { Runner } from '../../state-machine/runner.js';
import type { VoiceControlSettings } from '../settings.js';
import { builtInCommands } from './built-in-commands.js';
import { GatedMicrophone } from './gated-microphone.js';
import { LiveUtterance, type HeardUtterance } from './live-utterance.js';
import {
  initialState,
  isSettled,
  type Effect,
  type Event,
  type Outcome,
  type State,
} from './machine/state.js';
import { step } from './machine/step.js';
import { MeaningMatcher } from './match-meaning.js';
import { perform, type OperationParts } from './perform.js';
import type { HandsFreeEvent, HandsFreeStatus, ListenOptions } from './schemas.js';
import { SpokenCommands, type Wording } from './spoken-commands.js';
import type { GateEvent } from './voice-gate.js';

export interface HandsFreeParts extends DictationParts, OperationParts {
  dictation: Pick<Dictation, 'isRecording' | 'lastResult'>;
  publish(event: DictationEvent | HandsFreeEvent): void;
}

export interface FeatureCommand extends Wording {
  /** Later utterances wait for it. What it returns is shown, and what it throws is reported. */
  run(slot: string, signal: AbortSignal): Promise<string | undefined>;
}

function enlist<Member>(members: Set<Member>, member: Member): () => void {
  members.add(member);
  return () => void members.delete(member);
}

/**
 * Does the effects that hands-free's state machine decides on. Sequences and the assistant hook into it, and each
 * method for that returns the function that undoes it.
 */
export class HandsFree {
  private readonly runner: Runner<State, Event, Effect>;
  private readonly utterances = new Map<number, LiveUtterance>();
  private readonly microphone: GatedMicrophone;
  private readonly meanings: MeaningMatcher;
  private readonly commands: SpokenCommands;
  private readonly speechListeners = new Set<() => void>();
  private readonly interceptors = new Set<(utterance: HeardUtterance) => boolean>();
  private readonly mutes = new Set<object>();
  private operationAborter = new AbortController();
  private keeping: Promise<unknown> = Promise.resolve();
  private announced: string;

  constructor(private readonly parts: HandsFreeParts) {
    this.runner = new Runner(initialState(parts.settings().handsFree.mode), {
      step,
      run: (effect) => this.run(effect),
      onError: this.fail,
      onDrained: () => this.announce(),
    });
    this.announced = JSON.stringify(this.describe());
    this.microphone = new GatedMicrophone(parts.capture, {
      onGate: (event) => this.hear(event),
      pauseMs: () => parts.settings().handsFree.pauseMs,
      // The words of a take must not be inserted twice.
      isSuspended: () => this.mutes.size > 0 || parts.dictation.isRecording,
      onError: this.fail,
      onLost: (error) => {
        this.dispatch({ type: 'stop' });
        const report = toErrorReport(error, 'check-microphone');
        this.complain({ ...report, message: `Hands-free was turned off. ${report.message}` });
      },
    });
    this.meanings = new MeaningMatcher(parts.server, this.fail);
    this.commands = new SpokenCommands(async (text, groups) =>
      parts.settings().handsFree.byMeaning ? this.meanings.match(text, groups) : undefined,
    );
    const isCollecting = (): boolean => this.runner.state.mode === 'accumulate';
    for (const command of builtInCommands(parts.targets, parts.desktop, isCollecting))
      this.commands.add(command);
  }

  status(): HandsFreeStatus {
    const { listening, mode, collected } = this.runner.state;
    return { listening, mode, collected: textOf(collected) };
  }

  listen({ on = !this.runner.state.listening, mode }: ListenOptions): void {
    if (!on) return this.dispatch({ type: 'stop' });
    const usual = this.runner.state.listening ? this.runner.state.mode : this.parts.settings().handsFree.mode;
    this.meanings.reset();
    this.dispatch({ type: 'start', mode: mode ?? usual });
  }

  configure(values: VoiceControlSettings, before: VoiceControlSettings): void {
    const { mode } = values.handsFree;
    if (mode !== before.handsFree.mode) this.dispatch({ type: 'set-mode', mode });
    if (this.runner.state.listening && values.microphone.device !== before.microphone.device)
      this.microphone.start();
  }

  addCommand({ run, ...wording }: FeatureCommand): () => void {
    return this.commands.add({
      ...wording,
      instruction: (slot) => ({ type: 'run', run: (signal) => run(slot, signal) }),
    });
  }

  /** Called as a voice begins, before any of its words are known. */
  onSpeech(listener: () => void): () => void {
    return enlist(this.speechListeners, listener);
  }

  /** Sees each utterance first. One for which it returns true is neither obeyed, inserted nor stored. */
  intercept(claims: (utterance: HeardUtterance) => boolean): () => void {
    return enlist(this.interceptors, claims);
  }

  /** Nothing is heard or sent meanwhile. */
  mute(): () => void {
    return enlist(this.mutes, {});
  }

  readonly dispatch = (event: Event): void => {
    if (event.type === 'leave' || event.type === 'close') this.operationAborter.abort();
    this.runner.dispatch(event);
  };

  /** Publishes how things stand, if that has changed or `again` is set. */
  announce({ outcome, again = false }: { outcome?: Outcome; again?: boolean } = {}): void {
    const now = this.describe();
    if (!outcome && !again && JSON.stringify(now) === this.announced) return;
    this.announced = JSON.stringify(now);
    this.parts.publish({ type: 'hands-free', take: null, ...now, outcome });
  }

  /** Collected text is copied, and utterances that are under way are kept. */
  async close(): Promise<void> {
    this.dispatch({ type: 'close' });
    await this.runner.until(isSettled);
    await this.keeping;
  }

  private describe(): HandsFreeStatus & { hearing: string | null } {
    const newest = this.runner.state.utterances.at(-1);
    return {
      ...this.status(),
      hearing: (newest && this.utterances.get(newest.id)?.transcription.text) ?? null,
    };
  }

  private hear(event: GateEvent): void {
    const utterance = this.runner.state.utterances.at(-1);
    if (event.type === 'open') this.dispatch({ type: 'speech-started' });
    else if (utterance?.phase !== 'speaking') return;
    else if (event.type === 'audio') this.utterances.get(utterance.id)?.transcription.write(event.pcm);
    else this.dispatch({ type: 'speech-ended' });
  }

  private run(effect: Effect): void | Promise<void> {
    const { parts, dispatch } = this;
    switch (effect.type) {
      case 'open-microphone':
        parts.desktop.notify({
          title: 'Hands-free is on',
          body: 'Say "stop listening" to close the microphone.',
        });
        return this.microphone.start();
      case 'close-microphone':
        return this.microphone.stop();
      case 'begin': {
        const utterance = new LiveUtterance({ ...parts, settings: parts.settings().dictation }, () =>
          this.announce(),
        );
        this.utterances.set(effect.utterance, utterance);
        return this.speechListeners.forEach((listener) => listener());
      }
      case 'transcribe':
        return this.understand(effect.utterance).then(dispatch);
      case 'remember':
        return this.utterances.get(effect.utterance)!.remember(effect.text);
      case 'keep': {
        const kept = this.utterances.get(effect.utterance)!.keep(effect.error.message);
        this.keeping = Promise.all([this.keeping, kept.then((id) => this.complain(effect.error, id))]);
        return;
      }
      case 'release':
        this.utterances.get(effect.utterance)?.transcription.cancel();
        return void this.utterances.delete(effect.utterance);
      case 'do':
        return perform(effect.operation, parts, (this.operationAborter = new AbortController()).signal).then(
          (done) => dispatch({ type: 'operation-done', ...done }),
          (error: unknown) => dispatch({ type: 'operation-failed', error: toErrorReport(error) }),
        );
      case 'tell':
        return this.announce(effect);
      case 'complain':
        return this.complain(effect.error);
    }
  }

  private async understand(id: number): Promise<Event> {
    try {
      const utterance = this.utterances.get(id)!;
      const heard = await utterance.finish();
      const isDropped = !heard.raw || [...this.interceptors].some((claims) => claims(heard));
      const meaning = isDropped ? {} : await this.commands.understand(heard);
      if (meaning.text && heard.note) this.announce({ outcome: { message: heard.note } });
      const { keepsCase } = heard;
      return {
        type: 'understood',
        utterance: id,
        meaning: { ...meaning, keepsCase, target: utterance.target },
      };
    } catch (error) {
      return { type: 'utterance-failed', utterance: id, error: toErrorReport(error, 'retry') };
    }
  }

  private readonly fail = (error: unknown): void => this.complain(toErrorReport(error));

  private complain(report: ErrorReport, keptId?: string): void {
    this.parts.publish({ type: 'error', take: null, ...report, keptId });
  }
}
