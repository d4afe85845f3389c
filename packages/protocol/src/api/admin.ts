import { z } from 'zod';

export const MY_DATA_PATH = '/v1/me/data';
export const RETENTION_PATH = '/v1/team/retention';
export const HEALTH_PATH = '/v1/team/health';

export const MAX_USAGE_DAYS = 366;
export const MAX_RETENTION_DAYS = 3660;

const amounts = { audioSeconds: z.number().nonnegative(), polishCalls: z.int().nonnegative() };

export const usageHistorySchema = z.object({
  days: z
    .array(z.object({ day: z.iso.date(), ...amounts, activeUsers: z.int().nonnegative() }))
    .describe('Every day of the period in UTC, oldest first and ending today'),
  users: z
    .array(z.object({ user: z.string(), ...amounts }))
    .describe('Those who used anything in the period, most audio first'),
});
export type UsageHistory = z.infer<typeof usageHistorySchema>;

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

export const providerHealthSchema = z.object({
  name: z.string(),
  kind: z.enum(['server', 'cloud', 'llm']),
  state: z.enum(['ok', 'starting', 'failing', 'untried']),
  problem: z.string().optional(),
  model: z.string().optional(),
  device: z.string().optional(),
  streams: z.int().optional().describe('Open through the gateway that answers'),
  replyMs: z.number().optional().describe("How long an LLM's latest answer took"),
});
export type ProviderHealth = z.infer<typeof providerHealthSchema>;

export const healthSchema = z.object({
  gateway: z.object({
    version: z.string(),
    startedAt: z.iso.datetime(),
    database: z.enum(['sqlite', 'postgres']),
  }),
  providers: z.array(providerHealthSchema),
});
export type Health = z.infer<typeof healthSchema>;
