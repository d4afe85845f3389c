import type { ErrorCode, SaywireError } from '@saywire/protocol';
import type { JobsSettings } from './settings.js';
import type { StepRow } from './tables.js';

const LONGEST_WAIT_FACTOR = 60;
/** These say nothing against the job, and a model's download or a busy hour may last any time. */
const NOT_YET: readonly ErrorCode[] = ['not_ready', 'overloaded', 'shutting_down', 'rate_limited'];

export type Retry = { failures: number; waitMs: number };

/** Words that have been paid for must reach their recording, so delivery is never given up. */
export const isOwed = ({ type }: Pick<StepRow, 'type'>): boolean => type === 'deliver';

/** Undefined if the step is to be given up. A failure of the database or a disk arrives as `internal`. */
export function nextRetry(
  step: Pick<StepRow, 'type' | 'failures' | 'claims'>,
  error: SaywireError,
  { retryMs, maxAttempts }: Pick<JobsSettings, 'retryMs' | 'maxAttempts'>,
): Retry | undefined {
  const failures = step.failures + (NOT_YET.includes(error.code) ? 0 : 1);
  const mayPass = error.retryable || error.code === 'internal';
  if (!isOwed(step) && (!mayPass || failures >= maxAttempts)) return undefined;
  return { failures, waitMs: retryMs * Math.min(LONGEST_WAIT_FACTOR, 2 ** (step.claims - 1)) };
}
