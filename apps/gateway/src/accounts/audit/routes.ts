import { auditPageSchema } from '@saywire/protocol';
import { z } from 'zod';
import { route, type Route } from '../../http/route.js';
import type { Database } from '../../storage/tables.js';
import { readAudit } from './audit-log.js';

export const auditRoute = (db: Database): Route =>
  route({
    method: 'GET',
    path: '/v1/audit',
    summary: 'Read the audit log, newest first',
    access: 'admin',
    query: z.object({
      limit: z.coerce.number().int().min(1).max(1000).default(100),
      before: z.coerce.number().int().min(1).optional().describe('The last id of the previous page'),
    }),
    response: auditPageSchema,
    handler: async ({ query }) => ({ entries: await readAudit(db, query) }),
  });
