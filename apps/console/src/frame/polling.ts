import { SaywireError } from '@saywire/protocol';

const POLL_MS = 1000;

/** A `refetchInterval` that loads again each second while the value is changing or the server is away. */
export const pollWhile =
  <Value>(isChanging: (value: Value) => boolean) =>
  ({ state: { data, error } }: { state: { data: Value | undefined; error: Error | null } }): number | false =>
    (error ? SaywireError.from(error).retryable : data !== undefined && isChanging(data)) && POLL_MS;

/** Loads again a little after each answer, while the tab is in view. */
export const WHILE_IN_VIEW = { refetchInterval: 3000, refetchIntervalInBackground: false };
