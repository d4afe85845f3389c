import { createHash, timingSafeEqual } from 'node:crypto';
import { SaywireError } from '@saywire/protocol';

const MIN_TOKEN_CHARS = 16;

/** Whether an Authorization header holds the token. */
export type TokenCheck = (authorization: string | null | undefined) => boolean;

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** For a secret that both ends are given in advance. Throws if it is weak. With no token, nothing passes. */
export function sharedToken(name: string, token: string | undefined, advice: string): TokenCheck {
  if (!token) return () => false;
  if (token.length < MIN_TOKEN_CHARS || /[^!-~]/.test(token)) {
    const message = `The ${name} needs ${MIN_TOKEN_CHARS} or more ASCII characters and no spaces. ${advice}`;
    throw new SaywireError('unsupported_option', message);
  }
  const expected = digest(`Bearer ${token}`);
  return (authorization) => timingSafeEqual(digest(authorization ?? ''), expected);
}

/** Opens `/metrics` and nothing else. Prometheus drops the line end of a file that holds it, so we do too. */
export const metricsToken = (token: string | undefined): TokenCheck =>
  sharedToken(
    'metrics token',
    token?.trim(),
    'Set SAYWIRE_METRICS_TOKEN to the output of `openssl rand -hex 32`.',
  );
