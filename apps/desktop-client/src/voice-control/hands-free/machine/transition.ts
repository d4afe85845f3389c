import type { Problem } from '../../../dictation/events.js';
import type { Effect, Job, Line, State } from './state.js';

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
      lines: before.lines.map((line) => ({ ...line })),
      collected: [...before.collected],
    };
  }

  endSpeech(): void {
    const line = this.state.lines.at(-1);
    if (line?.phase !== 'speaking') return;
    line.phase = 'transcribing';
    this.effects.push({ type: 'transcribe', line: line.id });
  }

  /** What has been said so far is still acted on. */
  stop(why?: string): void {
    if (!this.state.listening) return;
    this.state.listening = false;
    this.effects.push({ type: 'close-microphone' });
    this.endSpeech();
    if (why) this.refuse('limit_exceeded', `Hands-free was turned off: ${why}`);
  }

  drop(line: Line): void {
    this.state.lines = this.state.lines.filter((other) => other !== line);
    this.release(line.id);
  }

  release(line: number): void {
    this.effects.push({ type: 'release', line });
  }

  keep(line: number, problem: Problem): void {
    this.effects.push({ type: 'keep', line, problem });
  }

  /** "Press enter" must not send a message that a line is missing from. */
  doubt(afterLine = 0): void {
    for (const line of this.state.lines) if (line.id > afterLine) line.isDoubtful = true;
  }

  begin(job: Job): void {
    this.state.job = job;
    this.effects.push({ type: 'do', job });
  }

  tell(message: string): void {
    this.effects.push({ type: 'tell', outcome: { message } });
  }

  refuse(code: string, message: string): void {
    this.effects.push({ type: 'complain', problem: { code, message, recovery: 'none' } });
  }
}
