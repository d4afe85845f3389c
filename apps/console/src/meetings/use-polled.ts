import { SaywireError } from '@saywire/protocol';
import { useEffect, useRef, useState } from 'react';

const POLL_MS = 1000;

interface Polled<Value> {
  value?: Value;
  problem?: string;
  /** Resolves once the new value is shown. */
  reload(): Promise<void>;
}

/** Loads, and loads again each second while the value is changing or the server is away. A failure keeps the last value. */
export function usePolled<Value>(
  load: (previous: Value | undefined) => Promise<Value>,
  isChanging: (value: Value) => boolean,
): Polled<Value> {
  const [result, setResult] = useState<{ value?: Value; error?: SaywireError }>({});
  const latest = useRef({ load, result, turn: 0 });
  Object.assign(latest.current, { load, result });

  const [reload] = useState(() => async (): Promise<void> => {
    const turn = ++latest.current.turn;
    const previous = latest.current.result.value;
    const next = await latest.current.load(previous).then(
      (value) => ({ value }),
      (error: unknown) => ({ value: previous, error: SaywireError.from(error) }),
    );
    if (turn === latest.current.turn) setResult(next);
  });

  const { value, error } = result;
  useEffect(() => {
    if (value === undefined && !error) return void reload();
    if (error ? !error.retryable : !isChanging(value!)) return;
    const timer = setTimeout(reload, POLL_MS);
    return () => clearTimeout(timer);
  }, [result]);
  return { value, problem: error?.message, reload };
}
