import { createContext, useContext, useEffect, useState, useSyncExternalStore } from 'react';
import { IDLE_VIEW, watchTakes, type TakeView } from '../../shell/take-view.js';
import type { CoreClients } from './connect.js';
import type { CoreFacts, CoreStore } from './core-store.js';

export const StoreContext = createContext<CoreStore | undefined>(undefined);

/** For components that are shown only once the core has answered. */
export function useCore(): CoreFacts & CoreClients & { store: CoreStore } {
  const store = useContext(StoreContext)!;
  const { facts } = useSyncExternalStore(store.subscribe, () => store.state);
  return { ...facts!, ...store.clients, store };
}

export function useTakeView(): TakeView {
  const { store } = useCore();
  const [view, setView] = useState(IDLE_VIEW);
  useEffect(() => {
    const { accept } = watchTakes(setView);
    store.eventListeners.add(accept);
    return () => void store.eventListeners.delete(accept);
  }, [store]);
  return view;
}
