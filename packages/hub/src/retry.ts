import { setTimeout as sleep } from 'node:timers/promises';
import { SaywireError } from '@saywire/protocol';
import { ExponentialBackoff, noJitterGenerator } from 'cockatiel';

const MAX_FAILURES = 5;
const BACKOFF = new ExponentialBackoff({ initialDelay: 250, generator: noJitterGenerator });
/** The hub's rate limit resets within five minutes. Anything longer is reported instead of waited for. */
const MAX_WAIT_MS = 300_000;

const DISK_PROBLEMS: Record<string, string> = {
  ENOSPC: 'the disk is full. Free some space',
  EDQUOT: 'the disk quota is used up. Free some space',
  EACCES: 'permission is denied. Change its owner',
  EPERM: 'permission is denied. Change its owner',
  EROFS: 'the disk is read-only. Make it writable',
  ENOTDIR: 'a file stands where a folder should be. Move it',
  EEXIST: 'a file stands where a folder should be. Move it',
};

/** Explains a failure of the file system, or returns undefined for any other. */
export function diskError(error: unknown, folder: string): SaywireError | undefined {
  const { code = '', syscall } = error as NodeJS.ErrnoException;
  // A firewall refuses a connection with EACCES or EPERM too.
  const problem = syscall === 'connect' ? undefined : DISK_PROBLEMS[code];
  if (!problem) return undefined;
  const message = `Cannot write to ${folder}: ${problem}, or set SAYWIRE_MODELS to another folder.`;
  return new SaywireError('download_failed', message, { cause: error, retryable: false });
}

function networkError(error: unknown, url: string): SaywireError {
  if (error instanceof SaywireError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  const untrusted = /CERT|SIGNATURE/.test(code);
  const advice = untrusted
    ? 'If a company proxy signs it, set NODE_EXTRA_CA_CERTS to its certificate file.'
    : 'Check the connection, HTTPS_PROXY and HF_ENDPOINT, then try again: the download resumes.';
  const text = `Cannot download from ${new URL(url).host} (${message || code}). ${advice}`;
  return new SaywireError('download_failed', text, { cause: error, retryable: !untrusted });
}

/**
 * Repeats a request for `url` after failures that may pass. An attempt that calls `advanced` starts
 * the count again, so a large file gets through a poor connection however often it drops.
 */
export async function withRetries<T>(
  url: string,
  signal: AbortSignal | undefined,
  attempt: (advanced: () => void) => Promise<T>,
): Promise<T> {
  // Not cockatiel's `retry`, which can neither start its count again nor be cancelled while it waits.
  let failures = 0;
  let backoff = BACKOFF.next();
  for (;;) {
    try {
      return await attempt(() => (failures = 0));
    } catch (cause) {
      signal?.throwIfAborted();
      const error = networkError(cause, url);
      backoff = failures === 0 ? BACKOFF.next() : backoff.next(undefined);
      const waitMs = error.retryAfterMs ?? backoff.duration;
      if (!error.retryable || ++failures >= MAX_FAILURES || waitMs > MAX_WAIT_MS) throw error;
      await sleep(waitMs, undefined, { signal });
    }
  }
}
