import { SaywireError } from '@saywire/protocol';
import { errorResponse as respondWith } from '@saywire/serving';
import type { HttpParts } from './authorize.js';
import type { Route } from './route.js';

/** An unexpected failure is logged and not repeated to the caller, since it may name tables, files or hosts. */
export function noteError({ logger, onError }: HttpParts, cause: unknown, requestId: string): SaywireError {
  const isExpected = cause instanceof SaywireError;
  // Only the stack: a database's error carries the row that it refused in other fields.
  if (!isExpected)
    logger.error({ requestId, stack: (cause as Error | undefined)?.stack }, 'A request failed');
  const error = isExpected ? cause : new SaywireError('internal', 'The server failed. Its log says why.');
  onError?.(error, requestId);
  return error.about(requestId);
}

export const errorBody = (error: SaywireError, route?: Route): unknown =>
  route?.errorBody?.(error) ?? { error: error.toWire() };

export const errorResponse = (error: SaywireError, route?: Route): Response =>
  respondWith(error, errorBody(error, route));
