import { isIP } from 'node:net';
import { SaywireError } from '@saywire/protocol';

export interface OriginPolicy {
  /** The address that the server listens on. */
  listenHost: string;
  /** Other sites that may use the server, and public addresses of a proxy before it: `https://stt.example.com`. */
  allowedOrigins?: readonly string[];
}

const parseUrl = (text: string): URL | undefined => (URL.canParse(text) ? new URL(text) : undefined);
const withoutBrackets = (host: string): string => host.replace(/^\[(.*)\]$/, '$1');

export function isLoopbackHost(host: string): boolean {
  const name = withoutBrackets(host).toLowerCase().replace(/\.$/, '');
  if (isIP(name)) return name === '::1' || /^(::ffff:)?127\./.test(name);
  return name === 'localhost' || name.endsWith('.localhost');
}

/**
 * Throws `forbidden_origin` for a request that another site's page made. Browsers let any page open a WebSocket
 * or post a form to any address, and a page can point its own name at 127.0.0.1 to pass as the same origin, so on
 * loopback the Host must be one that no outsider controls. Programs send no Origin and pass.
 */
export function checkRequestOrigin(
  headers: { host?: string | undefined; origin?: string | undefined },
  { listenHost, allowedOrigins = [] }: OriginPolicy,
): void {
  const allowed = allowedOrigins.flatMap((origin) => parseUrl(origin) ?? []);
  if (headers.host !== undefined && isLoopbackHost(listenHost)) {
    const name = parseUrl(`http://${headers.host}`)?.hostname ?? '';
    const known = isLoopbackHost(name) || isIP(withoutBrackets(name)) > 0;
    if (!known && !allowed.some(({ hostname }) => hostname === name)) {
      throw new SaywireError(
        'forbidden_origin',
        'This server answers only to localhost. Open it by that name, or add this address to its allowed origins.',
      );
    }
  }
  if (headers.origin === undefined) return;
  const page = parseUrl(headers.origin);
  if (page?.host) {
    // Read under the page's scheme, so that a default port compares equal whether or not it is written.
    if (headers.host && parseUrl(`${page.protocol}//${headers.host}`)?.host === page.host) return;
    if (allowed.some(({ protocol, host }) => protocol === page.protocol && host === page.host)) return;
  }
  throw new SaywireError(
    'forbidden_origin',
    "Pages from another site may not use this server. Add the page's address to its allowed origins.",
  );
}
