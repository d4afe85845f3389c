// The XDG desktop portals, through which a Wayland desktop gives hotkeys and lets keys be pressed.
import { randomUUID } from 'node:crypto';
import { onSignal, type Address, type Bus } from './bus.js';

const SERVICE = 'org.freedesktop.portal.Desktop';

export const RESPONSE = { granted: 0, cancelledByUser: 1 };

/** Options by name, each with its D-Bus signature. */
export type PortalOptions = Record<string, [signature: string, value: unknown]>;

export interface PortalResponse {
  code: number;
  results: Record<string, unknown>;
}

/** `signature` and `args` leave out the options, which come last in every request. */
export type PortalRequest = (
  member: string,
  signature: string,
  args: unknown[],
  options?: PortalOptions,
) => Promise<PortalResponse>;

export const portalAddress = (face: string): Address => [SERVICE, '/org/freedesktop/portal/desktop', face];

export const newPortalToken = (): string => `saywire_${randomUUID().replaceAll('-', '')}`;

/** `name` is such as "Session.Closed". */
export const onPortalSignal = (
  bus: Bus,
  name: string,
  listener: Parameters<typeof onSignal>[2],
): Promise<void> => onSignal(bus, { name: `org.freedesktop.portal.${name}`, sender: SERVICE }, listener);

/**
 * A portal answers by a signal, on a path that ends in the caller's token. That may come before the call returns,
 * or only when the user has decided.
 */
export async function portalRequests(bus: Bus, portal: Address): Promise<PortalRequest> {
  const waiting = new Map<string | undefined, (response: PortalResponse) => void>();
  await onPortalSignal(bus, 'Request.Response', ([code, results], path) =>
    waiting.get(path?.split('/').at(-1))?.({ code, results } as PortalResponse),
  );
  return async (member, signature, args, options = {}) => {
    const token = newPortalToken();
    const response = new Promise<PortalResponse>((resolve) => waiting.set(token, resolve));
    try {
      const withToken = Object.entries({ ...options, handle_token: ['s', token] });
      await bus.call(portal, member, `${signature}a{sv}`, ...args, withToken);
      return await response;
    } finally {
      waiting.delete(token);
    }
  };
}
