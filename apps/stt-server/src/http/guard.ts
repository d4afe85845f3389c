import { SaywireError } from '@saywire/protocol';
import { metricsToken, sharedToken } from '@saywire/serving';
import { checkRequestOrigin, isLoopbackHost } from '@saywire/system';
import type { SttServerOptions } from '../settings.js';

/** An orchestrator's probes carry no token, and learn only the server's state. */
const PROBE_PATHS = ['/healthz', '/readyz'];
const MAKE_ONE =
  'Set SAYWIRE_SERVICE_TOKEN, here and on the gateway, to the output of `openssl rand -hex 32`.';

/** Throws unless the request may be served. */
export type Guard = (
  path: string,
  headers: { host?: string; origin?: string; authorization?: string },
) => void;

export function createGuard(options: SttServerOptions): Guard {
  const { host, allowedOrigins, serviceToken } = options;
  if (!serviceToken && !isLoopbackHost(host)) {
    const message = `Without a service token, anyone who can reach ${host} could use this STT server. ${MAKE_ONE}`;
    throw new SaywireError('unsupported_option', message);
  }
  const isGateway = sharedToken('service token', serviceToken, MAKE_ONE);
  const isScraper = metricsToken(options.metricsToken);
  return (path, headers) => {
    checkRequestOrigin(headers, { listenHost: host, allowedOrigins });
    if (!serviceToken || PROBE_PATHS.includes(path)) return;
    if (isGateway(headers.authorization) || (path === '/metrics' && isScraper(headers.authorization))) return;
    const message =
      'This is an STT server, which accepts only its service token. Connect to the gateway instead.';
    throw new SaywireError('unauthorized', message);
  };
}
