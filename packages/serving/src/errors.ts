// How both servers answer with an error, and log it.
import { STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import type { SaywireError } from '@saywire/protocol';

function errorHeaders(error: SaywireError): Record<string, string> {
  return {
    ...(error.retryAfterMs !== undefined && { 'Retry-After': String(Math.ceil(error.retryAfterMs / 1000)) }),
    ...(error.status === 401 && { 'WWW-Authenticate': 'Bearer' }),
  };
}

export const errorResponse = (error: SaywireError, body: unknown = { error: error.toWire() }): Response =>
  Response.json(body, { status: error.status, headers: errorHeaders(error) });

/** Answers a WebSocket upgrade with an HTTP error. */
export function refuseUpgrade(
  socket: Duplex,
  error: SaywireError,
  body: unknown = { error: error.toWire() },
  moreHeaders: Record<string, string> = {},
): void {
  const json = JSON.stringify(body);
  const headers = {
    Connection: 'close',
    'Content-Type': 'application/json',
    'Content-Length': Buffer.byteLength(json),
    ...errorHeaders(error),
    ...moreHeaders,
  };
  const head = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
  const status = `HTTP/1.1 ${error.status} ${STATUS_CODES[error.status] ?? 'Refused'}`;
  // The client may have left already, and then there is nobody to tell.
  socket.on('error', () => {});
  socket.end(`${status}\r\n${head.join('')}\r\n${json}`, () => socket.destroy());
}

type Level = 'debug' | 'info' | 'warn';
type Log = Record<Level, (fields: object, message: string) => void>;

/** These would flood the log: anyone can cause the first three, and the others are part of ordinary use. */
const ROUTINE = ['unauthorized', 'forbidden_origin', 'not_found', 'not_ready', 'cancelled'];

/** The line that an error's request id leads to. A refusal's message may quote the caller, so it is left out. */
export function logError(log: Log, error: SaywireError, fields: { requestId: string | undefined }): void {
  const { code, status, message } = error;
  if (status === 500) log.warn({ ...fields, code }, `A request failed. ${message}`);
  else log[ROUTINE.includes(code) ? 'debug' : 'info']({ ...fields, code }, 'A request ended with an error');
}
