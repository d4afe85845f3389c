import type { ErrorCode, SaywireError } from '@saywire/protocol';
import { foreignRefusal } from '../refusal.js';

const OPENAI_CODES: Partial<Record<ErrorCode, string>> = {
  unauthorized: 'invalid_api_key',
  unknown_model: 'model_not_found',
  quota_exceeded: 'insufficient_quota',
  rate_limited: 'rate_limit_exceeded',
  too_many_streams: 'rate_limit_exceeded',
  bad_message: 'invalid_value',
};
const PARAMETERS: Partial<Record<ErrorCode, string>> = { unknown_model: 'model', bad_audio: 'file' };

export function errorBody({ code, message, status }: SaywireError): { error: object } {
  const usual =
    status >= 500 ? 'server_error' : status === 429 ? 'rate_limit_error' : 'invalid_request_error';
  const type = code === 'quota_exceeded' ? 'insufficient_quota' : usual;
  const param = PARAMETERS[code] ?? /^Bad "(\w+)/.exec(message)?.[1] ?? null;
  return { error: { message, type, param, code: OPENAI_CODES[code] ?? code } };
}

/** Without the header, OpenAI's clients would sleep through a Retry-After that reaches into next month. */
export const refusal = (error: SaywireError): Response =>
  foreignRefusal(error, errorBody(error), { headers: { 'x-should-retry': String(error.retryable) } });
