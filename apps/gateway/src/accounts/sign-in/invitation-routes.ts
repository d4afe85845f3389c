import { api, SaywireError, type NewInvitation, type User } from '@saywire/protocol';
import type { Accounts } from '../accounts.js';
import { listKeys } from '../keys.js';
import { scopesOfRole } from '../../http/principal.js';
import { addUser, changeUser, userNamed } from '../users.js';
import { audit } from '../audit/audit-log.js';
import { route, type Route } from '../../http/route.js';
import type { Database } from '../../storage/tables.js';
import { addLink, listLinks, removeLink } from './links.js';

async function invitee(db: Database, { name, role, plan, again }: NewInvitation): Promise<User> {
  const existing = await userNamed(db, name);
  if (!existing) return addUser(db, { name, role, plan });
  // Otherwise a newcomer would be handed the account of a colleague with the same name.
  if (existing.lastSignInAt !== null || (await listKeys(db, { userId: existing.id })).length > 0) {
    const advice = 'Choose another name, or add --again to let the same person in on another device.';
    if (!again) throw new SaywireError('conflict', `The account "${existing.name}" is in use. ${advice}`);
  }
  return changeUser(db, name, { role, plan });
}

export const invitationRoutes = (accounts: Accounts, publicUrl: string | undefined): Route[] => [
  route(api.signIn.createLink, ({ principal }) =>
    accounts.change(async (db) => ({
      ...(await addLink(db, principal, principal.user, 'sign-in')),
      publicUrl,
    })),
  ),
  route(api.invitations.list, async () => ({ invitations: await listLinks(accounts.storage.db) })),
  route(api.invitations.create, ({ principal, body }) =>
    accounts.change(async (db) => {
      const user = await invitee(db, body);
      if (!scopesOfRole(user.role).some((scope) => principal.scopes.includes(scope))) {
        const message =
          'A link carries the scopes of your key, and a member may hold none of them. Use a wider key.';
        throw new SaywireError('forbidden', message);
      }
      const link = await addLink(db, principal, user, 'invite', body.expiresInSeconds);
      await audit(db, principal, 'invitation.create', user.name, {
        id: link.id,
        role: user.role,
        plan: user.plan,
      });
      return { ...link, publicUrl };
    }),
  ),
  route(api.invitations.withdraw, ({ principal, params }) =>
    accounts.change(async (db) => {
      const link = (await listLinks(db)).find(({ id }) => id === params.id);
      if (!link)
        throw new SaywireError('not_found', 'No open link has that id. See `saywire users invitations`.');
      await removeLink(db, link.id);
      await audit(db, principal, 'invitation.withdraw', link.user, { id: link.id });
    }),
  ),
];
