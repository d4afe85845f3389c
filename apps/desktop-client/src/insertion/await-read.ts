import type { AppWindow } from './desktop.js';
import type { Clipboard } from './driver.js';

/** Apps read the clipboard several times for one paste. */
const QUIET_MS = 250;
const UNREAD_MS = 8000;

export interface PendingRead {
  /** False only when the system reports reads and there was none. */
  done: Promise<boolean>;
  cancel(): void;
}

/**
 * Waits until an app has had the text that is about to be pasted. Any earlier, it would paste what the clipboard
 * holds next. A read by another program may be a clipboard manager's, so it counts only after `graceMs`.
 */
export function awaitRead(
  clipboards: Clipboard[],
  window: AppWindow | undefined,
  graceMs: number,
): PendingRead {
  let cancel!: () => void;
  const done = new Promise<boolean>((resolve) => {
    let timer: NodeJS.Timeout;
    const finish = (read: boolean): void => {
      clearTimeout(timer);
      for (const stop of stops) stop();
      resolve(read);
    };
    const finishIn = (ms: number, read: boolean): void => {
      clearTimeout(timer);
      timer = setTimeout(finish, ms, read);
    };
    const graceEndsAt = performance.now() + graceMs;
    const patienceEndsAt = performance.now() + Math.max(UNREAD_MS, graceMs);
    let wasRead = false;
    let readByWindow = false;
    const onRead = (byThatWindow: boolean): void => {
      // A program that polls the clipboard would otherwise keep the loan going for ever.
      if (!byThatWindow && wasRead && (readByWindow || performance.now() >= patienceEndsAt)) return;
      wasRead = true;
      readByWindow ||= byThatWindow;
      finishIn(Math.max(QUIET_MS, readByWindow ? 0 : graceEndsAt - performance.now()), true);
    };
    const stops = clipboards.flatMap((clipboard) => clipboard.watchReads?.(window, onRead) ?? []);
    if (stops.length) finishIn(Math.max(UNREAD_MS, graceMs), false);
    else finishIn(graceMs, true);
    cancel = () => finish(true);
  });
  return { done, cancel };
}
