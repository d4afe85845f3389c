import { MAX_STEPS, MAX_TEXT_CHARS, type Step } from './steps.js';

/** A shorter pause is only the time that hands take. */
const SHORTEST_WAIT_MS = 400;
/** A longer one is the user thinking, and not the app working. */
const LONGEST_WAIT_MS = 5000;
const DOUBLE_CLICK_MS = 400;
export const SAME_SPOT_PX = 5;
/** With this much, the file is still well under its limit. */
const MAX_RECORDED_CHARS = 200_000;

/** Joins what the user does into steps: letters into text, clicks into a double click, and pauses into waits. */
export class RecordedSteps {
  readonly steps: Step[] = [];
  private lastAtMs: number | undefined;
  private chars = 0;

  /** An action may need a wait and a focus step before it. */
  get isFull(): boolean {
    return this.steps.length + 3 > MAX_STEPS || this.chars > MAX_RECORDED_CHARS;
  }

  add(step: Step, atMs: number): void {
    const pauseMs = atMs - (this.lastAtMs ?? atMs);
    this.lastAtMs = atMs;
    this.chars += step.action === 'type' ? step.text.length : JSON.stringify(step).length;
    if (this.join(step, pauseMs)) return;
    if (pauseMs >= SHORTEST_WAIT_MS)
      this.steps.push({ action: 'wait', ms: Math.min(Math.round(pauseMs / 100) * 100, LONGEST_WAIT_MS) });
    this.steps.push({ ...step });
  }

  private join(step: Step, pauseMs: number): boolean {
    const last = this.steps.at(-1);
    if (last?.action === 'type' && step.action === 'type') {
      if (last.text.length + step.text.length > MAX_TEXT_CHARS) return false;
      last.text += step.text;
      return true;
    }
    if (last?.action !== 'click' || step.action !== 'click' || last.button !== step.button) return false;
    const isNear = Math.hypot(last.x! - step.x!, last.y! - step.y!) <= SAME_SPOT_PX;
    if (!isNear || pauseMs >= DOUBLE_CLICK_MS || last.count === 3) return false;
    last.count = (last.count ?? 1) + 1;
    return true;
  }
}
