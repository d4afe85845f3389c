import { api, SaywireError, wireErrorSchema, type ProviderHealth } from '@saywire/protocol';
import { VERSION } from '@saywire/system';
import { z } from 'zod';
import { OWN, type TrackedBackend } from '../backends/failover/tracked-backend.js';
import { route, type Route } from '../http/route.js';
import type { LlmRouter } from '../polish/llm/router.js';
import type { DialectName } from '../storage/tables.js';
import type { SttServer } from '../backends/stt/stt-server.js';
import type { Monitored } from './monitored.js';

const statusSchema = z.object({
  state: z.string(),
  model: z.string().optional(),
  device: z.string().optional(),
  error: wireErrorSchema.optional(),
});
const STARTING = ['starting', 'loading', 'downloading'];

/** A cloud provider is judged by its streams alone, since asking it anything costs money. */
function backendHealth({ name, group, streams, breaker }: TrackedBackend): ProviderHealth {
  const facts = { name, kind: group === OWN ? 'server' : 'cloud', streams } as const;
  if (!breaker.isTripped) return { ...facts, state: 'ok' };
  return { ...facts, state: 'failing', problem: 'A stream failed there, and it has served no line since.' };
}

async function serverHealth(server: SttServer, known: ProviderHealth): Promise<ProviderHealth> {
  try {
    const { state, error, ...running } = await server.askJson('/readyz', statusSchema);
    if (state === 'ready') return { ...known, ...running };
    const problem = error?.message ?? `It is ${state}.`;
    return { ...known, ...running, state: STARTING.includes(state) ? 'starting' : 'failing', problem };
  } catch (error) {
    return { ...known, state: 'failing', problem: SaywireError.from(error).message };
  }
}

export function healthRoutes(speech: Monitored, llms: LlmRouter, database: DialectName): Route[] {
  const gateway = { version: VERSION, startedAt: new Date().toISOString(), database };
  return [
    route(api.monitoring.health, async () => {
      const backEnds = speech.chain.backends.map(async (backend) => {
        const server = speech.servers.all.find(({ name }) => name === backend.name);
        return server ? serverHealth(server, backendHealth(backend)) : backendHealth(backend);
      });
      return { gateway, providers: [...(await Promise.all(backEnds)), ...llms.health()] };
    }),
    route(api.monitoring.checkLlm, ({ params, request }) => llms.check(params.name, request.signal)),
  ];
}
