import { z } from 'zod';
import type { RouteGroup } from './route.js';

export const MY_DATA_PATH = '/v1/me/data';
export const RETENTION_PATH = '/v1/team/retention';

export const MAX_RETENTION_DAYS = 3660;

export const retentionChangeSchema = z.strictObject({
  days: z.int().min(1).max(MAX_RETENTION_DAYS).nullable().describe('null: no limit'),
});
export const retentionSchema = z.object({
  name: z.string(),
  ...retentionChangeSchema.shape,
  longestDays: z.number().optional().describe("A limit in the server's settings, which holds as well"),
});
export type Retention = z.infer<typeof retentionSchema>;
export const retentionListSchema = z.object({ retention: z.array(retentionSchema) });

export const myDataApi = {
  export: {
    method: 'GET',
    path: MY_DATA_PATH,
    summary: 'Download all that is stored for you, as a ZIP file',
    access: 'data',
    produces: ['application/zip'],
  },
  remove: {
    method: 'DELETE',
    path: MY_DATA_PATH,
    summary: 'Delete all your content. Your account, keys and usage stay',
    access: 'data',
    query: z.object({ all: z.literal('true', 'add ?all=true to delete all your data.') }),
  },
} as const satisfies RouteGroup;

export const retentionApi = {
  list: {
    method: 'GET',
    path: RETENTION_PATH,
    summary: 'How long each kind of content is kept',
    access: 'signed-in',
    response: retentionListSchema,
  },
  set: {
    method: 'PUT',
    path: `${RETENTION_PATH}/:name`,
    summary: "Set how long one kind is kept. Everyone's older items are deleted",
    access: 'admin',
    params: z.object({ name: z.string().max(100) }),
    body: retentionChangeSchema,
    response: retentionSchema,
  },
} as const satisfies RouteGroup;
