import { z } from 'zod';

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
