import type { ErrorReport } from '../../../dictation/events.js';
import type { Effect, Operation, State, Utterance } from './state.js';

/** One step's copy of the state, with the moves that can be made and the effects that they have. */
export class Transition {
  readonly state: State;
  readonly effects: Effect[] = [];

  constructor(
    before: State,
    readonly nowMs: number,
  ) {
    this.state = {
      ...before,
      utterances: before.utterances.map((utterance) => ({ ...utterance })),
      collected: [...before.collected],
    };
  }

  endSpeech(): void {
    const utterance = this.state.utterances.at(-1);
    if (utterance?.phase !== 'speaking') return;
    utterance.phase = 'transcribing';
    this.effects.push({ type: 'transcribe', utterance: utterance.id });
  }

  /** What has been said so far is still acted on. */
  stop(why?: string): void {
    if (!this.state.listening) return;
    this.state.listening = false;
    this.effects.push({ type: 'close-microphone' });
    this.endSpeech();
    if (why) this.refuse('limit_exceeded', `Hands-free was turned off: ${why}`);
  }

  drop(utterance: Utterance): void {
    this.state.utterances = this.state.utterances.filter((other) => other !== utterance);
    this.release(utterance.id);
  }

  release(utterance: number): void {
    this.effects.push({ type: 'release', utterance });
  }

  keep(utterance: number, error: ErrorReport): void {
    this.effects.push({ type: 'keep', utterance, error });
  }

  /** "Press enter" must not send a message that an utterance is missing from. */
  doubt(afterUtterance = 0): void {
    for (const utterance of this.state.utterances)
      if (utterance.id > afterUtterance) utterance.isDoubtful = true;
  }

  begin(operation: Operation): void {
    this.state.operation = operation;
    this.effects.push({ type: 'do', operation });
  }

  tell(message: string): void {
    this.effects.push({ type: 'tell', outcome: { message } });
  }

  refuse(code: string, message: string): void {
    this.effects.push({ type: 'complain', error: { code, message, recovery: 'none' } });
  }
}
