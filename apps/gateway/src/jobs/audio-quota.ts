import { BYTES_PER_SECOND, SaywireError } from '@saywire/protocol';
import type { Holder, Quotas } from '../quotas/quotas.js';

/** Refuses audio that could not be paid for, before any work is spent on it. It charges nothing. */
export async function checkAudioQuota(quotas: Quotas, holder: Holder, bytes: number): Promise<void> {
  if (holder.plan.audioSecondsPerMonth === null) return;
  const { audioSeconds, resetsAt } = await quotas.usage(holder);
  const left = Math.max(0, (audioSeconds.limit ?? Infinity) - audioSeconds.used);
  if (bytes <= Math.round(left * BYTES_PER_SECOND)) return;
  const problem =
    left === 0
      ? "This month's quota of audio is used up."
      : `This needs ${Math.ceil(bytes / BYTES_PER_SECOND)} s of audio, and this month's quota has ${Math.floor(left)} s left.`;
  const message = `${problem} It resets on ${resetsAt.slice(0, 10)}. An admin can raise it.`;
  throw new SaywireError('quota_exceeded', message, { retryAfterMs: Date.parse(resetsAt) - Date.now() });
}
