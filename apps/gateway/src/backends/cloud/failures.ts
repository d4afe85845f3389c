// A provider's own message may quote the key, the prompt or the transcript, and so may the errors of fetch.
// Only statuses and short codes are passed on, and no error has a `cause`.
import { SaywireError, type ErrorCode } from '@saywire/protocol';
import type { Account } from './provider.js';

const NO_CREDIT = new Set(['insufficient_quota', 'quota_exceeded', 'ASR_PAYMENT_REQUIRED']);
const GROQ_NO_CAPACITY = 498;

type HeaderReader = (name: string) => string | null | undefined;

function retryAfterMs(header: HeaderReader): number | undefined {
  const after = header('retry-after') ?? '';
  const waits = [
    parseFloat(header('retry-after-ms') ?? ''),
    after ? Number(after) * 1000 : NaN,
    Math.max(0, Date.parse(after) - Date.now()),
  ];
  return waits.find((wait) => Number.isFinite(wait) && wait >= 0);
}

function classify(account: Account, status: number, code = ''): [ErrorCode, string] {
  const settings = `[cloud.${account.name}]`;
  if (status === 402 || NO_CREDIT.has(code)) return ['provider_refused', 'The account has no credit left.'];
  if (status === 401 || status === 403)
    return ['provider_refused', `Check the key in ${account.apiKeyEnv}, and that it may use the model.`];
  if (status === 429 || status === GROQ_NO_CAPACITY) return ['overloaded', 'It is busy. Try again later.'];
  if (status === 408 || status === 504) return ['timeout', 'Try again.'];
  if (status === 409 || status >= 500) return ['provider_failed', 'Try again later.'];
  return ['provider_refused', `Check the language, and the model and baseUrl under ${settings}.`];
}

export function httpFailure(
  account: Account,
  status: number,
  header: HeaderReader,
  providerCode?: string,
): SaywireError {
  const [code, advice] = classify(account, status, providerCode);
  const shown = providerCode && /^[A-Za-z_]{1,40}$/.test(providerCode) && !providerCode.includes(account.key);
  const message = `${account.name} answered ${status}${shown ? ` (${providerCode})` : ''}. ${advice}`;
  const shouldRetry = header('x-should-retry');
  return new SaywireError(code, message, {
    retryAfterMs: retryAfterMs(header),
    retryable: shouldRetry === 'true' ? true : shouldRetry === 'false' ? false : undefined,
  });
}

export function unreachable({ name }: Account, error?: unknown): SaywireError {
  const { code, cause } = (error ?? {}) as { code?: unknown; cause?: { code?: unknown } };
  const reason = cause?.code ?? code;
  const detail = typeof reason === 'string' ? ` (${reason})` : '';
  const message = `The connection to ${name} failed${detail}. Check the network and cloud.${name}.baseUrl.`;
  return new SaywireError('connection_failed', message);
}

export const tooSlow = ({ name, timeoutMs }: Account): SaywireError =>
  new SaywireError('timeout', `${name} did not answer within ${timeoutMs} ms. Try again.`);

export const badReply = ({ name }: Account): SaywireError =>
  new SaywireError('provider_failed', `The reply of ${name} could not be read. Check cloud.${name}.baseUrl.`);

export const unsupported = ({ name }: Account, what: string): SaywireError =>
  new SaywireError('unsupported_option', `${name} cannot ${what}. Use another provider.`);
