import type { SaywireError } from '@saywire/protocol';

type Level = 'debug' | 'info' | 'warn';
type Log = Record<Level, (fields: object, message: string) => void>;

/** Strangers can cause these at will, and clients repeat the others until they pass. */
const ROUTINE = ['unauthorized', 'forbidden_origin', 'not_found', 'not_ready', 'cancelled'];

/** The line that an error's request id leads to. A refusal's message may quote the caller, so it is left out. */
export function logError(log: Log, error: SaywireError, fields: { requestId: string | undefined }): void {
  const { code, status, message } = error;
  if (status === 500) log.warn({ ...fields, code }, `A request failed. ${message}`);
  else log[ROUTINE.includes(code) ? 'debug' : 'info']({ ...fields, code }, 'A request ended with an error');
}
