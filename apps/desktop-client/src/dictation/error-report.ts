import { SaywireError, type ErrorCode } from '@saywire/protocol';
import type { ErrorEvent, ErrorReport, RecoveryAction } from './events.js';

const RECOVERY_BY_CODE: Partial<Record<ErrorCode, RecoveryAction>> = {
  unauthorized: 'sign-in',
  forbidden: 'sign-in',
  microphone_unavailable: 'check-microphone',
  bad_message: 'open-settings',
  bad_settings: 'open-settings',
  unknown_language: 'open-settings',
  unknown_model: 'open-settings',
  unsupported_option: 'open-settings',
};

export function toErrorReport(cause: unknown, otherwise: RecoveryAction = 'none'): ErrorReport {
  const { code, message } = SaywireError.from(cause);
  return { code, message, recovery: RECOVERY_BY_CODE[code] ?? otherwise };
}

/** Tells of a failure that belongs to no take. */
export const toErrorEvent = (cause: unknown): ErrorEvent => ({
  type: 'error',
  take: null,
  ...toErrorReport(cause),
});
