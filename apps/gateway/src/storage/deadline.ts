import { SaywireError } from '@saywire/protocol';

const RETRY_AFTER_MS = 500;

/** Retryable, so that a client keeps its audio and tries again. It names no host, since users see it. */
export const databaseAway = (cause?: unknown): SaywireError =>
  new SaywireError('not_ready', "The gateway's database does not answer. Try again shortly.", {
    cause,
    retryAfterMs: RETRY_AFTER_MS,
  });

/** For callers who should not wait as long as a query may take. The work itself goes on. */
export function withinDeadline<Result>(work: Promise<Result>, limitMs: number): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(databaseAway()), limitMs);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
