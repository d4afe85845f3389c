import { z } from 'zod';

/** A bare host stands for https on the usual port. */
export const originOf = (host: string): string | undefined => {
  const address = host.includes('://') ? host : `https://${host}`;
  if (!URL.canParse(address) || address.includes('*')) return undefined;
  const { protocol, origin, href } = new URL(address);
  return /^https?:$/.test(protocol) && href === `${origin}/` ? origin : undefined;
};

const hostAdvice = 'give a host such as hooks.example.com, or an origin such as http://10.0.0.7:8080';

export const jobsSettingsSchema = z.strictObject({
  concurrency: z
    .int()
    .min(0)
    .max(64)
    .default(4)
    .describe('How many parts of jobs this gateway works on at once; 0 leaves them to other gateways'),
  partSeconds: z
    .int()
    .min(2)
    .max(3600)
    .default(120)
    .describe('About how long the parts are that a recording is cut into'),
  retentionDays: z
    .number()
    .positive()
    .max(3650)
    .default(7)
    .describe('How long a job and its transcript are kept after it ends'),
  webhookHosts: z
    .array(z.string().trim().refine(originOf, hostAdvice))
    .default([])
    .describe('The hosts that webhooks may go to. Write http://HOST:PORT to allow one without TLS'),
  maxUnfinished: z.int().min(1).default(1000).describe('How many unfinished jobs one user may have'),
  maxStoredGib: z
    .number()
    .positive()
    .default(20)
    .describe("How much audio one user's unfinished and failed jobs may hold before uploads are refused"),
  maxAttempts: z.int().min(1).max(1000).default(30).describe('How often a part or a webhook is tried'),
  retryMs: z
    .int()
    .min(1)
    .max(600_000)
    .default(1000)
    .describe('The wait after a first failure. It doubles with each, up to 60 times this'),
  leaseMs: z
    .int()
    .min(100)
    .max(3_600_000)
    .default(20_000)
    .describe('How long a gateway may be silent before its work goes to another'),
  sweepMs: z
    .int()
    .min(10)
    .max(600_000)
    .default(2000)
    .describe('How often to look for work that is due, or that the queue has lost'),
});
export type JobsSettings = z.output<typeof jobsSettingsSchema>;
