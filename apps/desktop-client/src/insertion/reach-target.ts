import { SaywireError } from '@saywire/protocol';
import { ExponentialBackoff, handleWhenResult, noJitterGenerator, retry } from 'cockatiel';
import type { AppWindow } from './desktop.js';
import type { Driver } from './driver.js';

/** The hotkey may be down for the whole of the next take. */
const MODIFIER_WAIT_MS = 5 * 60_000;
const FOCUS_WAIT_MS = 3000;
const POLLING = new ExponentialBackoff({ initialDelay: 2, maxDelay: 25, generator: noJitterGenerator });

export type Cancellation = Pick<AbortSignal, 'aborted'>;

export function checkCancelled(signal: Cancellation | undefined): void {
  if (signal?.aborted) throw new SaywireError('cancelled', 'The insertion was cancelled.');
}

/** Asks often at first, when someone is waiting, and then seldom. */
export function pollUntil(
  check: () => Promise<boolean>,
  limitMs: number,
  signal?: Cancellation,
): Promise<boolean> {
  const endsAt = performance.now() + limitMs;
  const isTooSoon = handleWhenResult((isMet) => !isMet && performance.now() <= endsAt);
  return retry(isTooSoon, { backoff: POLLING }).execute(({ attempt }) => {
    if (attempt > 0) checkCancelled(signal);
    return check();
  });
}

const hasFocus = async ({ windows }: Driver, window: AppWindow | undefined): Promise<boolean> =>
  (await windows.active())?.id === window?.id;

export async function isReached(driver: Driver, window: AppWindow | undefined): Promise<boolean> {
  const [held, focused] = await Promise.all([driver.keyboard.modifiersHeld(), hasFocus(driver, window)]);
  return focused && !held;
}

/** Waits until no modifier is held, and brings the window back if the focus has left it. */
export async function reachTarget(
  driver: Driver,
  window: AppWindow | undefined,
  signal?: Cancellation,
): Promise<void> {
  checkCancelled(signal);
  if (!(await pollUntil(async () => !(await driver.keyboard.modifiersHeld()), MODIFIER_WAIT_MS, signal))) {
    throw new SaywireError('insertion_failed', 'A modifier key is still held.');
  }
  // Activating a window that is already in front takes the focus from its field in some apps.
  if (await hasFocus(driver, window)) return;
  const asked =
    window &&
    (await driver.windows.activate(window).then(
      () => true,
      () => false,
    ));
  if (asked && (await pollUntil(() => hasFocus(driver, window), FOCUS_WAIT_MS, signal))) return;
  throw new SaywireError(
    'insertion_failed',
    'The window you started in is closed or cannot be brought back.',
  );
}
