import { api, APPROVAL_FRAGMENT, withoutLastSlash } from '@saywire/protocol';
import type { Context } from 'hono';
import type { Accounts } from '../accounts.js';
import { presentedKey, sessionKey } from '../../http/credentials.js';
import { toScopes, toTime } from '../tables.js';
import { hashToken } from '../tokens.js';
import { route, type Route } from '../../http/route.js';
import type { ServerSettings } from '../../http/settings.js';
import { approvalRoutes } from './approval-routes.js';
import { Attempts, callerAddress } from './attempts.js';
import type { DeviceFlow } from './device-flow.js';
import { findLink, removeLink } from './links.js';
import { handOver, openSession, setSessionCookie } from './sessions.js';

/** Long, because signing in again needs another link. */
const LINK_SESSION_DAYS = 365;

export function signInRoutes(accounts: Accounts, devices: DeviceFlow, server: ServerSettings): Route[] {
  const { db } = accounts.storage;
  const failures = new Attempts(db, 'sign-in attempts from your address');
  const starts = new Attempts(db, 'device sign-ins from your address');
  const from = (context: Context): string => callerAddress(context, server.trustedProxies);

  return [
    route(api.signIn.ways, () => ({ required: server.auth, providers: devices.providers })),
    route(api.signIn.previewLink, async ({ body, context }) => {
      const { link, user } = await failures.guard(from(context), () => findLink(db, body.token));
      return { id: link.id, user: user.name, expiresAt: toTime(link.expiresAt) };
    }),
    route(api.signIn.withLink, async ({ body, context }) => {
      const session = await failures.guard(from(context), () =>
        accounts.change(async (changing) => {
          const { link, user } = await findLink(changing, body.token);
          await removeLink(changing, link.id);
          const bounds = { scopes: toScopes(link.scopes), grantsUntil: link.grantsUntil };
          return openSession(changing, user, {
            ...body,
            ...bounds,
            through: 'link',
            days: LINK_SESSION_DAYS,
          });
        }),
      );
      return handOver(context, body, session);
    }),
    route(api.signIn.startDevice, async ({ body, context, request }) => {
      await starts.take(from(context));
      if (body.provider !== 'browser') return devices.start(body.provider);
      const home = withoutLastSlash(server.publicUrl ?? new URL(request.url).origin);
      const started = await devices.approvals.start(body.device, from(context));
      return { ...started, verificationUrl: `${home}/${APPROVAL_FRAGMENT}` };
    }),
    route(api.signIn.pollDevice, async ({ body, context }) => {
      const result = await failures.guard(from(context), () => devices.poll(body.ticket, body));
      if ('intervalSeconds' in result) return { state: 'pending' as const, ...result };
      return { state: 'done' as const, ...handOver(context, body, result) };
    }),
    ...approvalRoutes(devices.approvals, db),
    // Open to all, so that neither a spent quota nor a disabled account can keep someone signed in.
    route(api.signIn.signOut, async ({ request, context }) => {
      const presented = presentedKey(request.headers);
      const key = presented ?? sessionKey(request.headers);
      if (presented === undefined) setSessionCookie(context, '', 0);
      if (!key) return;
      const { numDeletedRows } = await db
        .deleteFrom('keys')
        .where('hash', '=', hashToken(key))
        .where('kind', 'in', ['browser', 'login'])
        .executeTakeFirst();
      if (numDeletedRows) await accounts.revocations.check();
    }),
  ];
}
