import { createContext, useContext, useEffect, useEffectEvent, useState, useSyncExternalStore } from 'react';
import type { ControlEvent } from '../../control/index.js';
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

/** Calls `listener` with each of the core's events, for as long as the component is shown. */
export function useCoreEvents(listener: (event: ControlEvent) => void): void {
  const store = useContext(StoreContext)!;
  const onEvent = useEffectEvent(listener);
  useEffect(() => store.onEvent((event) => onEvent(event)), [store]);
}

export function useTakeView(): TakeView {
  const [view, setView] = useState(IDLE_VIEW);
  const [takes] = useState(() => watchTakes(setView));
  useCoreEvents(takes.accept);
  return view;
}
