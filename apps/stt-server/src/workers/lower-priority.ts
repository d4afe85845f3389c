import { getPriority, setPriority } from 'node:os';

const LOWEST_PRIORITY = 19;

/** Puts this process, and the threads and programs that it starts from now on, behind the workers. */
export function lowerPriority(niceness: number): void {
  try {
    setPriority(Math.min(LOWEST_PRIORITY, getPriority() + niceness));
  } catch {
    // Some sandboxes forbid it, and the results are as good without.
  }
}
