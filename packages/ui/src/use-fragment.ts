import { useSyncExternalStore } from 'react';

function onHashChange(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

/** The page's `location.hash`, kept up to date. */
export const useFragment = (): string => useSyncExternalStore(onHashChange, () => location.hash);
