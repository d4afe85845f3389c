import { z } from 'zod';

export const REQUEST_ID_HEADER = 'x-request-id';

/** Names one request or stream in errors and in every server's log. It fits a UUID and the ids that proxies make. */
export const requestIdSchema = z
  .string()
  .regex(/^[\w.:=-]{1,128}$/, 'use up to 128 letters, digits and any of _ . : = -');

/** A random UUID. A page served over plain HTTP has no `crypto.randomUUID`. */
export function newRequestId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = 0x40 | (bytes[6]! & 0x0f);
  bytes[8] = 0x80 | (bytes[8]! & 0x3f);
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** The caller's id, or a new one. A header that a proxy filled in its own way is no reason to refuse a request. */
export const requestIdFrom = (header: unknown): string =>
  (header !== undefined && requestIdSchema.safeParse(header).data) || newRequestId();
