import type { IncomingHttpHeaders } from 'node:http';
import { parse as parseCookies } from 'hono/utils/cookie';

export const SESSION_COOKIE = 'saywire_session';

export type RequestHeaders = Headers | IncomingHttpHeaders;

export function readHeader(headers: RequestHeaders, name: string): string | undefined {
  const value =
    typeof headers.get === 'function' ? headers.get(name) : (headers as IncomingHttpHeaders)[name];
  return typeof value === 'string' ? value : undefined;
}

/** A key that the caller chose to send: in our form, or in Deepgram's. Empty for a header that holds none. */
export function presentedKey(headers: RequestHeaders): string | undefined {
  const [scheme = '', ...rest] = readHeader(headers, 'authorization')?.trim().split(/\s+/) ?? [];
  // Any other scheme belongs to a proxy in front of us.
  if (/^(bearer|token)$/i.test(scheme)) return rest.join(' ');
  const offered = (readHeader(headers, 'sec-websocket-protocol') ?? '').split(',').map((name) => name.trim());
  const marker = offered.findIndex((name) => name === 'token' || name === 'bearer');
  if (marker >= 0) return offered[marker + 1] ?? '';
  return offered.find((name) => name.startsWith('bearer.'))?.slice('bearer.'.length);
}

/** A key that the browser sends by itself, whichever page asked. */
export const sessionKey = (headers: RequestHeaders): string | undefined =>
  parseCookies(readHeader(headers, 'cookie') ?? '', SESSION_COOKIE)[SESSION_COOKIE];
