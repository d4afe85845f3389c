import { auditRoute } from './audit/routes.js';
import type { Route } from '../http/route.js';
import { invitationRoutes } from './sign-in/invitation-routes.js';
import type { Accounts } from './accounts.js';
import { planRoutes, teamKeyRoutes, userRoutes } from './admin-routes.js';
import { ownRoutes } from './own-routes.js';

export const accountRoutes = (accounts: Accounts, publicUrl: string | undefined): Route[] => [
  ...ownRoutes(accounts),
  ...userRoutes(accounts),
  ...teamKeyRoutes(accounts),
  ...planRoutes(accounts),
  ...invitationRoutes(accounts, publicUrl),
  auditRoute(accounts.storage.db),
];
