import { z } from 'zod';
import type { RouteGroup } from './route.js';

export const HEALTH_PATH = '/v1/team/health';

/** An STT server adds its model, device, progress and error, which the gateway passes on. */
export const readinessSchema = z.looseObject({ state: z.string() });
export type Readiness = z.infer<typeof readinessSchema>;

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

export const monitoringApi = {
  alive: {
    method: 'GET',
    path: '/healthz',
    summary: 'Whether the process is alive. 503 means that it needs a restart',
    access: 'public',
    response: z.object({ state: z.string(), version: z.string() }),
    otherStatuses: [503],
  },
  ready: {
    method: 'GET',
    path: '/readyz',
    summary: '200 once speech can be served; until then 503, with the progress',
    access: 'public',
    response: readinessSchema,
    otherStatuses: [503],
  },
  metrics: {
    method: 'GET',
    path: '/metrics',
    summary: 'Prometheus metrics of the gateway, and of an STT server that runs with it',
    access: 'metrics',
    produces: ['text/plain'],
  },
  health: {
    method: 'GET',
    path: HEALTH_PATH,
    summary: 'The health of each STT server, cloud provider and LLM endpoint',
    access: 'admin',
    response: healthSchema,
  },
  checkLlm: {
    method: 'POST',
    path: `${HEALTH_PATH}/llm/:name`,
    summary: 'Send a few fixed words to an LLM endpoint, to see whether it answers',
    access: 'admin',
    params: z.object({ name: z.string().max(200) }),
    response: providerHealthSchema,
  },
  openApi: {
    method: 'GET',
    path: '/openapi.json',
    summary: 'Describe this API',
    access: 'public',
    produces: ['application/json'],
  },
} as const satisfies RouteGroup;
