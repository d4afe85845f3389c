// All that the pages load goes through TanStack Query, which is set up here.
import {
  keepPreviousData,
  QueryClient,
  useInfiniteQuery,
  useQuery,
  type InfiniteData,
  type QueryFunction,
  type QueryKey,
  type QueryObserverBaseResult,
  type UseInfiniteQueryOptions,
  type UseQueryOptions,
} from '@tanstack/react-query';
import { useMemo, useRef } from 'react';

/** It is handed to each hook rather than provided, so the hooks and components here need no set-up. */
const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      // A browser that calls itself offline can still reach a server on this computer.
      networkMode: 'always',
      // A failure is shown at once, and nothing loads again unless its page asks for that.
      retry: false,
      refetchOnWindowFocus: false,
      refetchOnReconnect: false,
      refetchIntervalInBackground: true,
      // A page that is opened again must not offer an old copy for editing, so data goes with its page.
      gcTime: 0,
    },
  },
});

export interface Data<Value> {
  value?: Value;
  /** Why the latest load failed, if it did. */
  problem?: string;
  reload(): void;
}

export interface PagedData<Page> extends Data<Page[]> {
  /** Undefined when there are no more pages. */
  loadMore: (() => Promise<unknown>) | undefined;
}

type SharedOptions = 'enabled' | 'refetchInterval';

interface DataOptions<Value> extends Pick<UseQueryOptions<Value>, SharedOptions> {
  refetchIntervalInBackground?: boolean;
  /** Gives the last value beside a failure. Otherwise the failure takes its place. */
  keepOnError?: boolean;
}

interface PageOptions<Page, Cursor> extends Pick<
  UseInfiniteQueryOptions<Page, Error, InfiniteData<Page>, QueryKey, Cursor | undefined>,
  SharedOptions
> {
  /** Where the page after this one starts, if there is one. */
  next(page: Page): Cursor | null | undefined;
}

/** TanStack Query forgets an error when the next load starts, so its message would flash at every poll. */
function useProblem(query: QueryObserverBaseResult): string | undefined {
  const last = useRef<string>(undefined);
  if (!query.isPending && !query.isPlaceholderData) last.current = query.error?.message;
  return last.current;
}

/** Loads what `key` names. When the key changes, the last value stays until the new one has come. */
export function useData<Value>(
  key: QueryKey,
  load: QueryFunction<Value>,
  { keepOnError, ...options }: DataOptions<Value> = {},
): Data<Value> {
  const query = useQuery(
    { ...options, queryKey: key, queryFn: load, placeholderData: keepPreviousData },
    queryClient,
  );
  const problem = useProblem(query);
  const value = problem === undefined || keepOnError ? query.data : undefined;
  return { value, problem, reload: () => void reloadData(key).catch(reportError) };
}

/** Like `useData` for a list that comes a page at a time. A failure keeps the pages that have come. */
export function usePagedData<Page, Cursor>(
  key: QueryKey,
  load: (cursor: Cursor | undefined, signal: AbortSignal) => Promise<Page>,
  { next, ...options }: PageOptions<Page, Cursor>,
): PagedData<Page> {
  const query = useInfiniteQuery<Page, Error, InfiniteData<Page>, QueryKey, Cursor | undefined>(
    {
      ...options,
      queryKey: key,
      queryFn: ({ pageParam, signal }) => load(pageParam as Cursor | undefined, signal),
      initialPageParam: undefined,
      getNextPageParam: next,
      placeholderData: keepPreviousData,
    },
    queryClient,
  );
  const problem = useProblem(query);
  async function loadMore(): Promise<unknown> {
    // The new page would cancel a reload that is under way, and be added to the pages as they were before it.
    if (query.isRefetching) await query.refetch({ cancelRefetch: false });
    return query.fetchNextPage({ cancelRefetch: false, throwOnError: true });
  }
  return {
    value: query.data?.pages,
    problem: query.isFetchNextPageError ? undefined : problem,
    reload: () => void reloadData(key).catch(reportError),
    loadMore: query.hasNextPage ? loadMore : undefined,
  };
}

/** Loads again all whose key starts with `key`. A failure goes to the `problem` of the hook that shows it. */
export async function reloadData(key: QueryKey): Promise<void> {
  // A first load would otherwise be left to finish, although it began before the change that is to be shown.
  await queryClient.cancelQueries({ queryKey: key, predicate: ({ state }) => state.data === undefined });
  await queryClient.invalidateQueries({ queryKey: key });
}

/** Shows a change that the server has taken, in all whose key starts with `key`, with no need to load them again. */
export async function updateData<Value>(key: QueryKey, change: (value: Value) => Value): Promise<void> {
  // A load that began before the change would undo it, and one that failed is still owed.
  const isBehind = queryClient
    .getQueryCache()
    .findAll({ queryKey: key })
    .some(({ state }) => state.fetchStatus !== 'idle' || state.isInvalidated);
  queryClient.setQueriesData<Value>({ queryKey: key }, (value) => value && change(value));
  if (isBehind) await reloadData(key);
}

/** `updateData` for each page of a list. */
export const updatePages = <Page>(
  key: QueryKey,
  change: (page: Page, index: number) => Page,
): Promise<void> =>
  updateData<InfiniteData<Page>>(key, (data) => ({ ...data, pages: data.pages.map(change) }));

/** Drops what has been loaded and what is on its way, but for the keys that start with `except`. */
export function forgetData({ except }: { except: string }): void {
  queryClient.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== except });
}

let lastKey = 0;

/** A number that stands in a query's key for values that have no JSON. It is new whenever one of them changes. */
export const useKeyOf = (values: unknown[]): number => useMemo(() => ++lastKey, values);

/** @deprecated Use useData. */
export function useLoaded<Value>(load: () => Promise<Value>, keys: unknown[]): Data<Value> {
  // Held in a function, the value may be undefined, and is never swapped for an equal one that came earlier.
  const data = useData(['unnamed', useKeyOf(keys)], () => load().then((value) => () => value));
  return { ...data, value: data.value?.() };
}
