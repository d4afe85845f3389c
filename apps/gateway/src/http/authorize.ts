import type { SaywireError } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import { withinDeadline } from '../storage/deadline.js';
import { readHeader, type RequestHeaders } from './credentials.js';
import { requireScope, type Principal } from './principal.js';
import type { Route } from './route.js';

/** Below the SDK's patience with a connection, so that it hears a retryable refusal when the database stalls. */
const SIGN_IN_MS = 4000;

/** What requests and WebSocket upgrades are both served with. */
export interface HttpParts {
  routes: readonly Route[];
  accounts: {
    authenticate(headers: RequestHeaders): Promise<Principal>;
    /** Throws if the request comes from another site's page. */
    checkOrigin(headers: RequestHeaders): void;
  };
  logger: Logger;
  onError?: ((error: SaywireError, requestId: string) => void) | undefined;
}

/** Who is asking, if the route needs to know. Throws if they may not use it. */
export async function authorize(
  parts: HttpParts,
  route: Route,
  headers: RequestHeaders,
  requestId: string,
): Promise<Principal | undefined> {
  if (route.access === 'public') return void parts.accounts.checkOrigin(headers);
  if (route.alsoAdmits?.(readHeader(headers, 'authorization'))) return undefined;
  const principal = await withinDeadline(parts.accounts.authenticate(headers), SIGN_IN_MS);
  if (route.access !== 'signed-in') requireScope(principal, route.access);
  return { ...principal, requestId };
}
