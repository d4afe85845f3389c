import { SaywireError } from '@saywire/client/browser';
import type { Note, NoteList } from '@saywire/protocol';
import { useCallback, useEffect, useMemo, useState } from 'react';
import { useConsole } from '../frame/console-context.js';

const TYPING_PAUSE_MS = 150;
const POLL_MS = 700;

export interface NoteListing {
  /** Undefined until the first page has come. */
  list: (NoteList & { search: string }) | undefined;
  problem: string | undefined;
  showMore(): Promise<void>;
  put(note: Note): void;
  drop(id: string): void;
}

/** The notes that match `search`, kept up to date while any is being transcribed. */
export function useNotes(search: string, delivered: Note | undefined): NoteListing {
  const { client, identity, server } = useConsole();
  const api = useMemo(() => client.notes(), [client]);
  const [list, setList] = useState<NoteListing['list']>();
  const [problem, setProblem] = useState<string>();
  const isOnline = Boolean(identity) && server.state !== 'unreachable';

  const edit = useCallback((change: (notes: Note[]) => Note[]) => {
    setList((list) => list && { ...list, notes: change(list.notes) });
  }, []);
  const put = useCallback(
    (note: Note) =>
      edit((notes) =>
        notes.map((old) => (old.id === note.id && old.updatedAt <= note.updatedAt ? note : old)),
      ),
    [edit],
  );
  const drop = useCallback((id: string) => edit((notes) => notes.filter((note) => note.id !== id)), [edit]);

  // Shown at once, where its recording was waiting a moment ago. The list that follows puts it in its place.
  const [lastDelivered, setLastDelivered] = useState(delivered);
  if (delivered !== lastDelivered) {
    setLastDelivered(delivered);
    if (delivered && !search) edit((notes) => [delivered, ...notes.filter(({ id }) => id !== delivered.id)]);
  }

  useEffect(() => {
    if (!isOnline) return setProblem(undefined);
    let wanted = true;
    const load = (): Promise<unknown> =>
      api.list({ search }).then(
        (page) => wanted && (setList({ ...page, search }), setProblem(undefined)),
        (error: Error) => wanted && setProblem(error.message),
      );
    const timer = setTimeout(load, search ? TYPING_PAUSE_MS : 0);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [api, search, isOnline, delivered]);

  // One at a time, from the oldest, so that a long backlog is as cheap to follow as one note.
  const awaited = list?.notes.flatMap(({ id, state }) => (state === 'transcribing' ? id : [])).join(' ');
  useEffect(() => {
    if (!awaited || !isOnline) return;
    const ids = awaited.split(' ').reverse();
    let timer: ReturnType<typeof setTimeout>;
    let wanted = true;
    const poll = async (turn: number): Promise<void> => {
      const id = ids[turn % ids.length]!;
      await api.get(id).then(put, (error) => SaywireError.from(error).code === 'not_found' && drop(id));
      if (wanted) timer = setTimeout(poll, POLL_MS, turn + 1);
    };
    void poll(0);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [api, awaited, isOnline, put, drop]);

  async function showMore(): Promise<void> {
    if (!list?.next) return;
    const { search, next: before } = list;
    const { notes, next } = await api.list({ search, before });
    setList((latest) =>
      latest?.next === before && latest.search === search
        ? { search, next, notes: [...latest.notes, ...notes] }
        : latest,
    );
  }

  return { list, problem, showMore, put, drop };
}
