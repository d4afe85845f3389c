import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MS = 50;
const PATIENCE_MS = 120_000;

/** Whether the condition came to hold in time. A check that throws is one that does not hold yet. */
export async function holdsWithin(
  limitMs: number,
  holds: () => boolean | Promise<boolean>,
): Promise<boolean> {
  for (const endMs = performance.now() + limitMs; performance.now() < endMs; await sleep(POLL_MS)) {
    if (await (async () => holds())().catch(() => false)) return true;
  }
  return false;
}

export async function until(what: string, holds: () => boolean | Promise<boolean>): Promise<void> {
  if (!(await holdsWithin(PATIENCE_MS, holds))) throw new Error(`Gave up waiting until ${what}.`);
}
