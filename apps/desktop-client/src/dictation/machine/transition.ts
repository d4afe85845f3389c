import type { Delivery, DictationEvent, ErrorReport } from '../events.js';
import { isOpen, type Effect, type State, type Take, type TakeRequest } from './state.js';

/** One step's copy of the state, with the moves that a take can make and the effects that they have. */
export class Transition {
  readonly state: State;
  readonly effects: Effect[] = [];

  constructor(
    before: State,
    readonly nowMs: number,
  ) {
    this.state = { ...before, takes: before.takes.map((take) => ({ ...take, notes: [...take.notes] })) };
  }

  /** At most one take has the microphone, or may get it back. */
  get open(): Take | undefined {
    return this.state.takes.find(isOpen);
  }

  get confirming(): Take | undefined {
    return this.state.takes.find(({ phase }) => phase === 'confirming');
  }

  find(id: number | undefined): Take | undefined {
    return this.state.takes.find((take) => take.id === id);
  }

  publish(event: DictationEvent): void {
    this.effects.push({ type: 'publish', event });
  }

  begin(request: TakeRequest): Take {
    const id = this.state.nextId++;
    const take: Take = { id, request, phase: 'transcribing', heard: false, awaitsSound: false, notes: [] };
    this.state.takes.push(take);
    this.effects.push({ type: 'begin', take: id, request });
    if (!request.source) this.record(take, { preRoll: true });
    this.publish({ type: 'started', take: id });
    if (request.source) this.effects.push({ type: 'transcribe', take: id });
    return take;
  }

  record(take: Take, { preRoll }: { preRoll: boolean }): void {
    take.phase = 'recording';
    take.awaitsSound = true;
    take.deadlineMs = this.nowMs + (take.leftMs ?? this.state.rules.maxSeconds * 1000);
    this.effects.push({ type: 'open-microphone', take: take.id, preRoll }, { type: 'duck', lowered: true });
  }

  pause(take: Take): void {
    const leftMs = take.deadlineMs! - this.nowMs;
    this.move(take, 'paused');
    take.leftMs = leftMs;
    take.deadlineMs = this.nowMs + this.state.rules.maxSeconds * 1000;
    this.publish({ type: 'paused', take: take.id, reason: 'user' });
  }

  /** Ends the recording and keeps its words. */
  finish(take: Take, note?: string): void {
    if (note) take.notes.push(note);
    this.move(take, 'transcribing');
    this.effects.push({ type: 'transcribe', take: take.id }, { type: 'cue', sound: 'stop' });
  }

  confirm(take: Take): void {
    take.confirmed = true;
    this.move(take, 'ready');
    this.publish({ type: 'processing', take: take.id, text: { final: take.result!.text, partial: '' } });
  }

  complete(take: Take, delivery: Delivery): void {
    const { text, raw, mode, serverMs } = take.result!;
    if (text) this.effects.push({ type: 'remember', take: take.id, result: take.result! });
    this.end(take, {
      type: 'completed',
      take: take.id,
      text,
      raw,
      mode,
      delivery,
      notes: take.notes,
      serverMs,
    });
  }

  cancel(take: Take, reason: Extract<DictationEvent, { type: 'cancelled' }>['reason']): void {
    this.end(take, { type: 'cancelled', take: take.id, reason });
  }

  fail(take: Take, error: ErrorReport, keptId?: string): void {
    this.end(take, { type: 'error', take: take.id, ...error, ...(keptId && { keptId }) });
    if (!this.state.closing) this.effects.push({ type: 'cue', sound: 'error' });
  }

  /** Every change of phase comes through here, so none can leave the microphone open or other audio low. */
  move(take: Take, phase: Take['phase']): void {
    if (take.phase === 'recording') {
      this.effects.push({ type: 'close-microphone', take: take.id }, { type: 'duck', lowered: false });
    }
    take.phase = phase;
    take.deadlineMs = undefined;
  }

  /** Only the oldest take may be shown or inserted, which keeps the order. */
  advance(): void {
    const { takes, rules, press } = this.state;
    const [take] = takes;
    if (take?.phase !== 'ready') return;
    const result = take.result!;
    const sendsKeys = !take.copyOnly && !take.request.copy && take.request.insert !== false;
    const asks = result.replacing !== undefined || (rules.confirm && !take.request.source);
    if (sendsKeys && asks && !take.confirmed) {
      this.move(take, 'confirming');
      take.deadlineMs = this.nowMs + rules.previewSeconds * 1000;
      const preview = {
        text: result.text,
        replacing: result.replacing,
        expiresAt: new Date(take.deadlineMs).toISOString(),
      };
      return this.publish({ type: 'paused', take: take.id, reason: 'confirm', preview });
    }
    // With the key down for the next take, a paste would reach the app as other shortcuts.
    if (sendsKeys && this.open && press?.began === this.open.id) return;
    this.move(take, 'inserting');
    this.effects.push({ type: 'insert', take: take.id, result, copyOnly: Boolean(take.copyOnly) });
  }

  private end(take: Take, event: DictationEvent): void {
    this.move(take, 'ready');
    this.state.takes = this.state.takes.filter((other) => other !== take);
    this.publish(event);
    this.effects.push({ type: 'release', take: take.id });
  }
}
