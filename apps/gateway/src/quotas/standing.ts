import { BYTES_PER_SECOND, QUOTA_WARNING_FRACTION, SaywireError, type Plan } from '@saywire/protocol';
import { resetsOn, type Month } from './month.js';

export interface Counts {
  audioBytes: number;
  replayedBytes: number;
  polishCalls: number;
}
export const noCounts = (): Counts => ({ audioBytes: 0, replayedBytes: 0, polishCalls: 0 });

export type Quota = 'audioBytes' | 'polishCalls';

/** Where a user stands this month. */
export interface Standing {
  plan: Plan;
  month: Month;
  used: Counts;
}

export const limitOf = (plan: Plan, quota: Quota): number =>
  quota === 'audioBytes'
    ? (plan.audioSecondsPerMonth ?? Infinity) * BYTES_PER_SECOND
    : (plan.polishCallsPerMonth ?? Infinity);

function spell(plan: Plan, quota: Quota): string {
  if (quota === 'polishCalls') return `${plan.polishCallsPerMonth} polish calls`;
  const seconds = plan.audioSecondsPerMonth ?? 0;
  const [size, unit] =
    seconds % 3600 === 0 ? [3600, 'hour'] : seconds % 60 === 0 ? [60, 'minute'] : [1, 'second'];
  return `${seconds / size} ${unit}${seconds === size ? '' : 's'} of audio`;
}

export function usedUp({ plan, month }: Standing, quota: Quota, nowMs: number): SaywireError {
  const message = `This month's quota of ${spell(plan, quota)} is used up. ${resetsOn(month)} An admin can raise it.`;
  return new SaywireError('quota_exceeded', message, { retryAfterMs: Math.max(0, month.endsAtMs - nowMs) });
}

/** `since` is what has been used since the standing was read. */
export function lowWarning({ plan, month, used }: Standing, quota: Quota, since: number): string | undefined {
  const limit = limitOf(plan, quota);
  const fraction = (used[quota] + since) / limit;
  if (limit === 0 || fraction < QUOTA_WARNING_FRACTION) return undefined;
  const percent = Math.min(100, Math.floor(fraction * 100));
  return `You have used ${percent}% of this month's quota of ${spell(plan, quota)}. ${resetsOn(month)}`;
}
