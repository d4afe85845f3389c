import { api, APPROVAL_FRAGMENT, withoutLastSlash } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import type { Context } from 'hono';
import type { Feature } from '../../feature.js';
import { presentedKey, sessionKey } from '../../http/credentials.js';
import { route } from '../../http/route.js';
import type { ServerSettings } from '../../http/settings.js';
import type { Accounts } from '../accounts.js';
import { toScopes, toTime } from '../tables.js';
import { hashToken } from '../tokens.js';
import { Attempts, callerAddress } from './attempts.js';
import { DeviceFlow } from './device-flow.js';
import { findLink, removeLink } from './links.js';
import { handOver, openSession, setSessionCookie } from './sessions.js';
import type { SignInSettings } from './settings.js';

/** Long, because signing in again needs another link. */
const LINK_SESSION_DAYS = 365;

export function assembleSignIn(
  accounts: Accounts,
  { server, signIn }: { server: ServerSettings; signIn: SignInSettings },
  secret: (name: string) => string | undefined,
  logger: Logger,
): Feature {
  const { db } = accounts.storage;
  const devices = new DeviceFlow(accounts, signIn, secret, logger);
  const failures = new Attempts(db, 'sign-in attempts from your address');
  const starts = new Attempts(db, 'device sign-ins from your address');
  // Whoever guessed a code could sign someone else's device in to their own account, and read what it stores.
  const guesses = new Attempts(db, 'device codes from your account');
  const from = (context: Context): string => callerAddress(context, server.trustedProxies);

  const routes = [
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
    route(api.signIn.previewDevice, async ({ principal, body }) => {
      await guesses.take(principal.user.id);
      return devices.approvals.describe(body.code);
    }),
    route(api.signIn.decideDevice, async ({ principal, body }) => {
      await guesses.take(principal.user.id);
      await devices.approvals.decide(principal, body.code, body.approve);
    }),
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
  return { routes };
}
