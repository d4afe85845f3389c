import { api } from '@saywire/protocol';
import { route, type Route } from '../../http/route.js';
import type { Database } from '../../storage/tables.js';
import type { Approvals } from './approvals.js';
import { Attempts } from './attempts.js';

export function approvalRoutes(approvals: Approvals, db: Database): Route[] {
  // Whoever guessed a code could sign someone else's device in to their own account, and read what it stores.
  const tries = new Attempts(db, 'device codes from your account');
  return [
    route(api.signIn.previewDevice, async ({ principal, body }) => {
      await tries.take(principal.user.id);
      return approvals.describe(body.code);
    }),
    route(api.signIn.decideDevice, async ({ principal, body }) => {
      await tries.take(principal.user.id);
      await approvals.decide(principal, body.code, body.approve);
    }),
  ];
}
