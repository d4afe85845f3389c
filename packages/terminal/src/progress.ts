import { printableLine } from './printable.js';
import { terminal } from './terminal.js';

const BAR_CELLS = 20;
const REDRAW_MS = 100;
/** In a log each report stays, so they come seldom. */
const LOG_EVERY_MS = 10_000;

export interface Step {
  label: string;
  /** From 0 to 1. Left out when the size of the work is unknown. */
  fraction?: number;
  detail?: string;
}

export function describeStep({ label, fraction, detail }: Step, withBar: boolean): string {
  if (fraction === undefined) return printableLine(detail ? `${label}: ${detail}` : label);
  const done = Math.min(1, Math.max(0, fraction));
  const cells = Math.round(done * BAR_CELLS);
  const bar = withBar ? `${'█'.repeat(cells)}${'░'.repeat(BAR_CELLS - cells)} ` : '';
  return printableLine(`${label}: ${bar}${Math.floor(done * 100)}%${detail ? ` (${detail})` : ''}`);
}

/** Reports work under way on standard error: bars on a terminal, and a plain line now and then elsewhere. */
export class Progress {
  private readonly steps = new Map<unknown, { step: Step; loggedAtMs: number }>();
  private drawnAtMs = -Infinity;

  update(key: unknown, step: Step): void {
    const nowMs = performance.now();
    const entry = { step, loggedAtMs: this.steps.get(key)?.loggedAtMs ?? -Infinity };
    this.steps.set(key, entry);
    if (terminal.showsStatus) {
      if (nowMs - this.drawnAtMs >= REDRAW_MS) this.draw();
    } else if (nowMs - entry.loggedAtMs >= LOG_EVERY_MS) {
      entry.loggedAtMs = nowMs;
      terminal.tell(describeStep(step, false));
    }
  }

  finish(key: unknown): void {
    if (this.steps.delete(key)) this.draw();
  }

  /** Puts the bars back after other output has erased them. */
  draw(): void {
    this.drawnAtMs = performance.now();
    terminal.showStatus([...this.steps.values()].map(({ step }) => describeStep(step, true)));
  }
}

export const progress = new Progress();
