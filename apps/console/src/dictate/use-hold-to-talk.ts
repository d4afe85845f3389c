import { useEffect, useEffectEvent, useRef } from 'react';

interface HoldActions {
  /** Says whether a take began. */
  onPress(): boolean;
  onRelease(): unknown;
  onEscape(): void;
}

/** Space records while it is held, except on a control, where it keeps its usual meaning. */
export function useHoldToTalk({ onPress, onRelease, onEscape }: HoldActions): void {
  const holding = useRef(false);
  const keyDown = useEffectEvent((event: KeyboardEvent) => {
    if (event.key === 'Escape') return onEscape();
    if (event.code !== 'Space' || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.target instanceof Element && event.target.closest('button, select, input, textarea, dialog'))
      return;
    event.preventDefault();
    if (!event.repeat) holding.current = onPress();
  });
  const release = useEffectEvent((event: KeyboardEvent | FocusEvent) => {
    if (!holding.current || ('code' in event && event.code !== 'Space')) return;
    holding.current = false;
    onRelease();
  });
  useEffect(() => {
    const abort = new AbortController();
    addEventListener('keydown', (event) => keyDown(event), { signal: abort.signal });
    addEventListener('keyup', (event) => release(event), { signal: abort.signal });
    // A key released in another window is never reported.
    addEventListener('blur', (event) => release(event), { signal: abort.signal });
    return () => abort.abort();
  }, []);
}
