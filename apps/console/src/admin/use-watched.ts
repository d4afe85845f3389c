import { useLoaded } from '@saywire/ui';
import { useEffect } from 'react';

const REFRESH_MS = 3000;

/** Like `useLoaded`, and loads again a little after each answer, while the tab is in view. */
export function useWatched<Value>(load: () => Promise<Value>): ReturnType<typeof useLoaded<Value>> {
  const loaded = useLoaded(load, []);
  useEffect(() => {
    if (loaded.value === undefined && !loaded.problem) return;
    const timer = setInterval(() => {
      if (document.hidden) return;
      // A failure that repeats changes nothing here, so the timer has to go on.
      if (!loaded.problem) clearInterval(timer);
      loaded.reload();
    }, REFRESH_MS);
    return () => clearInterval(timer);
  }, [loaded.value, loaded.problem]);
  return loaded;
}
