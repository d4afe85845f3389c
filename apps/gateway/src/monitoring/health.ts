// Whether the gateway can serve: in brief for a probe, and back end by back end for an admin.
import { SaywireError, wireErrorSchema, type ProviderHealth, type Readiness } from '@saywire/protocol';
import { z } from 'zod';
import type { Chain } from '../backends/failover/chain.js';
import { OWN, type TrackedBackend } from '../backends/failover/tracked-backend.js';
import type { OwnServers } from '../backends/stt/own-servers.js';
import type { SttServer } from '../backends/stt/stt-server.js';

/** What the probes and the health report read of the speech service. */
export interface Monitored {
  servers: OwnServers;
  chain: Chain;
  /** Set once the gateway is draining or closing. */
  closed: SaywireError | undefined;
}

/** That of a server which is ready, else of the cloud, else of the server most likely to become ready. */
export async function readiness(speech: Monitored): Promise<Readiness> {
  if (speech.closed) return { state: 'stopping' };
  const servers = await speech.servers.readiness();
  const ready = servers.find(({ state }) => state === 'ready');
  const provider = speech.chain.groups(true).find((group) => group !== OWN);
  if (ready || provider) return ready ?? { state: 'ready', model: provider, device: 'cloud' };
  return servers.find(({ error }) => !error) ?? servers[0] ?? { state: 'waiting' };
}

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

export const backendsHealth = ({ chain, servers }: Monitored): Promise<ProviderHealth[]> =>
  Promise.all(
    chain.backends.map(async (backend) => {
      const server = servers.all.find(({ name }) => name === backend.name);
      return server ? serverHealth(server, backendHealth(backend)) : backendHealth(backend);
    }),
  );
