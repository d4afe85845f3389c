import { SaywireError } from '@saywire/client/browser';
import type { Note, NoteList } from '@saywire/protocol';
import { reloadData, updatePages, useData, usePagedData, type PagedData } from '@saywire/ui';
import { useCallback } from 'react';
import { useConsole } from '../frame/console-context.js';

const TYPING_PAUSE_MS = 150;
const POLL_MS = 700;

/** With the search that found it, which is not the one being typed until that has been answered. */
type Page = NoteList & { search: string };

export interface NoteListing extends PagedData<Page> {
  /** Shows a note as the server now has it. */
  put(note: Note): Promise<void>;
  drop(id: string): Promise<void>;
}

/** It names the owner, because their recording may be delivered after someone else has signed in. */
const notesOf = (ownerId: string | undefined): unknown[] => ['notes', ownerId];

/** Shows a new note at once, where its recording was waiting. The list that follows puts it in its place. */
export async function showDelivered(ownerId: string, note: Note): Promise<void> {
  await updatePages<Page>([...notesOf(ownerId), ''], (page, index) => ({
    ...page,
    notes: [...(index === 0 ? [note] : []), ...page.notes.filter(({ id }) => id !== note.id)],
  }));
  await reloadData(notesOf(ownerId));
}

/** The notes that match `search`, kept up to date while any is being transcribed. */
export function useNotes(search: string): NoteListing {
  const { client, identity, server } = useConsole();
  const api = client.notes();
  const ownerId = identity?.user.id;
  const isOnline = Boolean(identity) && server.state !== 'unreachable';

  const list = usePagedData(
    [...notesOf(ownerId), search],
    async (before: string | undefined, signal): Promise<Page> => {
      if (search && !before) await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE_MS));
      signal.throwIfAborted();
      return { ...(await api.list({ search, before })), search };
    },
    { next: (page) => page.next, enabled: isOnline },
  );

  const edit = useCallback(
    (change: (notes: Note[]) => Note[]) =>
      updatePages<Page>(notesOf(ownerId), (page) => ({ ...page, notes: change(page.notes) })),
    [ownerId],
  );
  const put = useCallback(
    (note: Note) =>
      edit((notes) =>
        notes.map((old) => (old.id === note.id && old.updatedAt <= note.updatedAt ? note : old)),
      ),
    [edit],
  );
  const drop = useCallback((id: string) => edit((notes) => notes.filter((note) => note.id !== id)), [edit]);

  // One at a time, from the oldest, so that a long backlog is as cheap to follow as one note.
  const awaited = (list.value ?? [])
    .flatMap((page) => (page.search === search ? page.notes : []))
    .filter(({ state }) => state === 'transcribing')
    .reverse();
  useData(
    ['transcribing-notes', awaited.map(({ id }) => id)],
    async ({ client: cache, queryKey }) => {
      const polls = cache.getQueryData<number>(queryKey) ?? 0;
      const shown = awaited[polls % awaited.length]!;
      try {
        const note = await api.get(shown.id);
        if (JSON.stringify(note) !== JSON.stringify(shown)) await put(note);
      } catch (error) {
        // After any other failure the note is asked for again in its turn.
        if (SaywireError.from(error).code === 'not_found') await drop(shown.id);
      }
      return polls + 1;
    },
    { enabled: isOnline && awaited.length > 0, refetchInterval: POLL_MS },
  );

  return { ...list, problem: isOnline ? list.problem : undefined, put, drop };
}
