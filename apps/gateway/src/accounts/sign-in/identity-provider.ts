import { SaywireError } from '@saywire/protocol';
import { z } from 'zod';

export const PROVIDER_TIMEOUT_MS = 15_000;

export const deviceGrantSchema = z.object({
  device_code: z.string().max(4096),
  user_code: z.string().max(100),
  verification_uri: z.url({ protocol: /^https?$/ }),
  verification_uri_complete: z.url({ protocol: /^https?$/ }).optional(),
  expires_in: z.number().positive(),
  interval: z.number().nonnegative().default(5),
});

export const DEVICE_GRANT_TYPE = 'urn:ietf:params:oauth:grant-type:device_code';

/** Issuer and subject identify a person for good. A name can be given up and taken by someone else. */
export interface Person {
  issuer: string;
  subject: string;
  name: string;
}

export type PollResult =
  | { state: 'approved'; person: Person }
  | { state: 'pending' }
  | { state: 'slow_down'; intervalSeconds?: number | undefined };

/** One side of RFC 8628. A failure that is `retryable` leaves the sign-in open, and any other ends it. */
export interface IdentityProvider {
  name: string;
  start(): Promise<z.output<typeof deviceGrantSchema>>;
  poll(deviceCode: string): Promise<PollResult>;
}

export const codeExpired = (): SaywireError =>
  new SaywireError('unauthorized', 'The code has expired or has been used. Start signing in again.');

export function refusedBy(provider: string, code: string): SaywireError {
  if (code === 'expired_token' || code === 'token_expired') return codeExpired();
  if (code === 'access_denied') {
    return new SaywireError(
      'forbidden',
      `The sign-in was declined at ${provider}. Start again to approve it.`,
    );
  }
  const advice = 'Ask an admin to check the client ID, and that the app may use the device flow.';
  return new SaywireError('forbidden', `${provider} refused the sign-in (${code.slice(0, 60)}). ${advice}`);
}

export function unanswered(provider: string, cause: unknown): SaywireError {
  if (cause instanceof SaywireError) return cause;
  const advice = 'Try again, or ask an admin to check the sign-in settings.';
  return new SaywireError(
    'connection_failed',
    `The server got no usable answer from ${provider}. ${advice}`,
    { cause },
  );
}

/** A code buys one token, so after that another poll cannot help. */
export function codeSpent(provider: string, cause: unknown): SaywireError {
  if (cause instanceof SaywireError) return cause;
  const message = `${provider} approved the sign-in, but did not show who you are. Start signing in again.`;
  return new SaywireError('connection_failed', message, { cause, retryable: false });
}
