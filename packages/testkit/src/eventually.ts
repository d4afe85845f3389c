import { vi } from 'vitest';

/** Retries until `check` no longer throws. The time limit only bounds a hang. */
export const eventually = <T>(check: () => T | Promise<T>): Promise<T> =>
  vi.waitFor(check, { timeout: 120_000, interval: 40 });
