import { api } from '@saywire/protocol';
import { route, type Route } from '../../http/route.js';
import type { Database } from '../../storage/tables.js';
import { readAudit } from './audit-log.js';

export const auditRoute = (db: Database): Route =>
  route(api.audit.list, async ({ query }) => ({ entries: await readAudit(db, query) }));
