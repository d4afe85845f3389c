import { useAttempt } from '@saywire/ui';
import { useState, type ReactNode } from 'react';
import type { DeliverOptions } from '../../control/index.js';
import { useTakeView } from '../core/hooks.js';

/** This window has the focus, so the user needs time to give it to the one that should get the text. */
const SWITCH_MS = 3000;

export type Deliver = (how: 'copy' | 'insert', send: (options: DeliverOptions) => Promise<unknown>) => void;

/** The core copies and inserts, so that it works alike in a browser and in the app, whose pages have no permissions. */
export function useDelivery(): [toast: ReactNode, deliver: Deliver] {
  const { problem, run } = useAttempt();
  const view = useTakeView();
  const [isWaiting, setWaiting] = useState(false);
  const deliver: Deliver = (how, send) => {
    setWaiting(how === 'insert');
    setTimeout(() => setWaiting(false), SWITCH_MS);
    run(() => send(how === 'copy' ? { copy: true } : { delayMs: SWITCH_MS }));
  };
  const outcome = view.lingerMs && [view.label, view.detail].filter(Boolean).join('. ');
  const message =
    problem ?? (isWaiting ? 'Click where the text should go. It is inserted in 3 seconds.' : outcome);
  return [<div role="status">{message && <p className="toast">{message}</p>}</div>, deliver];
}
