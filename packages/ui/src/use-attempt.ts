import { useState } from 'react';

interface Attempts {
  /** Why the latest work failed, if it did. */
  problem?: string;
  /** Resolves to whether the work succeeded. */
  attempt(work: () => Promise<unknown>): Promise<boolean>;
  /** The same for an event handler, which has no use for the outcome. */
  run(work: () => Promise<unknown>): void;
}

/** Runs what the user asks for, and keeps the reason for a failure so that the page can show it. */
export function useAttempt(): Attempts {
  const [problem, setProblem] = useState<string>();
  async function attempt(work: () => Promise<unknown>): Promise<boolean> {
    try {
      await work();
      setProblem(undefined);
      return true;
    } catch (error) {
      setProblem((error as Error).message);
      return false;
    }
  }
  return { problem, attempt, run: (work) => void attempt(work).catch(reportError) };
}
