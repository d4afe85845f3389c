import { useEffect, useState } from 'react';

/** Loads again when `keys` change, and shows the last value meanwhile. */
export function useLoaded<Value>(
  load: () => Promise<Value>,
  keys: unknown[],
): { value?: Value; problem?: string; reload(): void } {
  const [result, setResult] = useState<{ value?: Value; problem?: string }>({});
  const [reloads, setReloads] = useState(0);
  useEffect(() => {
    let wanted = true;
    load().then(
      (value) => wanted && setResult({ value }),
      (error: Error) => wanted && setResult({ problem: error.message }),
    );
    return () => void (wanted = false);
  }, [...keys, reloads]);
  return { ...result, reload: () => setReloads((count) => count + 1) };
}

/** `attempt` resolves to whether the work succeeded, and keeps the reason if it did not. */
export function useAttempt(): { problem?: string; attempt(work: () => Promise<unknown>): Promise<boolean> } {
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
  return { problem, attempt };
}
