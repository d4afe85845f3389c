import { EXIT } from './exit-codes.js';

/** Under `npm start` one Ctrl-C arrives more than once: from the terminal, and passed on by each parent. */
const SAME_PRESS_MS = 1000;

/** Aborts at the first Ctrl-C or SIGTERM, so that the command can finish cleanly. A second one exits at once. */
export function watchInterruption(): AbortSignal {
  const interruption = new AbortController();
  let firstAtMs: number | undefined;
  const interrupt = (): void => {
    firstAtMs ??= performance.now();
    if (performance.now() - firstAtMs > SAME_PRESS_MS) process.exit(EXIT.interrupted);
    interruption.abort();
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  return interruption.signal;
}

export function whenAborted(signal: AbortSignal): Promise<undefined> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve(undefined);
    else signal.addEventListener('abort', () => resolve(undefined), { once: true });
  });
}

/** Aborts when any of `signals` does. Node 20's `AbortSignal.any` can lose its link to garbage collection. */
export function abortOnAny(...signals: AbortSignal[]): AbortController {
  const controller = new AbortController();
  for (const signal of signals) {
    if (signal.aborted) controller.abort();
    else signal.addEventListener('abort', () => controller.abort(), { once: true });
  }
  return controller;
}
