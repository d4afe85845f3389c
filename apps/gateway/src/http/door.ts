import type { SaywireError } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import type { Authenticator } from '../accounts/authenticator.js';
import { readHeader, type RequestHeaders } from '../accounts/credentials.js';
import { requireScope, type Principal } from '../accounts/principal.js';
import { withinDeadline } from '../storage/deadline.js';
import type { Route } from './route.js';

/** Below the SDK's patience with a connection, so that it hears a retryable refusal when the database stalls. */
const SIGN_IN_MS = 4000;

/** What requests and WebSocket upgrades both pass through. */
export interface Door {
  routes: readonly Route[];
  accounts: Pick<Authenticator, 'authenticate' | 'checkOrigin'>;
  logger: Logger;
  onError?: ((error: SaywireError, requestId: string) => void) | undefined;
}

export async function enter(
  door: Door,
  route: Route,
  headers: RequestHeaders,
  requestId: string,
): Promise<Principal | undefined> {
  if (route.access === 'public') return void door.accounts.checkOrigin(headers);
  if (route.alsoAdmits?.(readHeader(headers, 'authorization'))) return undefined;
  const principal = await withinDeadline(door.accounts.authenticate(headers), SIGN_IN_MS);
  if (route.access !== 'signed-in') requireScope(principal, route.access);
  return { ...principal, requestId };
}
