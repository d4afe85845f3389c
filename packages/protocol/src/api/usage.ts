import { z } from 'zod';
import { accountNameSchema } from './accounts.js';
import type { RouteGroup } from './route.js';

export const USAGE_PATH = '/v1/usage';
/** From this share of a quota on, streams are warned. */
export const QUOTA_WARNING_FRACTION = 0.8;

const allowance = z.object({
  used: z.number().nonnegative(),
  limit: z.number().nonnegative().nullable().describe('null: no limit'),
});

export const usageSchema = z.object({
  user: z.string(),
  plan: z.string(),
  month: z.string().describe('The calendar month in UTC, as YYYY-MM'),
  resetsAt: z.iso.datetime(),
  audioSeconds: allowance,
  polishCalls: allowance,
  concurrentStreams: allowance,
  requestsPerMinute: allowance,
});
export type Usage = z.infer<typeof usageSchema>;
export const usageListSchema = z.object({ usage: z.array(usageSchema) });

export const MAX_USAGE_DAYS = 366;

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

const period = z.object({ days: z.coerce.number().int().min(1).max(MAX_USAGE_DAYS).default(30) });

export const usageApi = {
  get: {
    method: 'GET',
    path: USAGE_PATH,
    summary: 'Your use this month, and your limits',
    access: 'signed-in',
    response: usageSchema,
  },
  team: {
    method: 'GET',
    path: `${USAGE_PATH}/all`,
    summary: "Every user's use this month",
    access: 'admin',
    response: usageListSchema,
  },
  daily: {
    method: 'GET',
    path: `${USAGE_PATH}/daily`,
    summary: 'Your use, day by day',
    access: 'signed-in',
    query: period,
    response: usageHistorySchema,
  },
  teamDaily: {
    method: 'GET',
    path: `${USAGE_PATH}/all/daily`,
    summary: "The team's use or one user's, day by day",
    access: 'admin',
    query: period.extend({ user: accountNameSchema.optional() }),
    response: usageHistorySchema,
  },
} as const satisfies RouteGroup;
