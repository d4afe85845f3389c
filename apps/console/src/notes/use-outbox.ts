import type { SaywireClient } from '@saywire/client/browser';
import { useEffect } from 'react';
import { NoteOutbox } from './note-outbox.js';

/** Kept for the life of the tab: one may hold a recording that the browser would not store. */
const outboxes = new Map<string, NoteOutbox>();

/** Sends the owner's waiting recordings, whichever page is open. An insecure origin cannot record, and has none. */
export function useOutbox(
  client: SaywireClient,
  ownerId: string | undefined,
  isOnline: boolean,
): NoteOutbox | undefined {
  if (ownerId && isSecureContext && !outboxes.has(ownerId))
    outboxes.set(ownerId, new NoteOutbox(client, ownerId));
  const outbox = ownerId ? outboxes.get(ownerId) : undefined;
  useEffect(() => {
    outbox?.setOnline(isOnline);
    return () => outbox?.setOnline(false);
  }, [outbox, isOnline]);
  return outbox;
}
