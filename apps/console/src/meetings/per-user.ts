import type { SaywireClient } from '@saywire/client/browser';
import { useConsole, useIdentity } from '../frame/console-context.js';

/** A hook for something that goes on while its user visits other pages, and that the next user does not see. */
export function perUser<Value>(make: (client: SaywireClient) => Value): () => Value {
  const made = new Map<string, Value>();
  return function useMade() {
    const { client } = useConsole();
    const { id } = useIdentity().user;
    if (!made.has(id)) made.set(id, make(client));
    return made.get(id)!;
  };
}
