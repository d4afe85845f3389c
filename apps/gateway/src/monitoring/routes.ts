import { api, type Readiness } from '@saywire/protocol';
import type { TokenCheck } from '@saywire/serving';
import { VERSION } from '@saywire/system';
import { OWN } from '../backends/failover/tracked-backend.js';
import { route, type Route } from '../http/route.js';
import type { Metrics } from './metrics.js';
import type { Monitored } from './monitored.js';

const NO_STORE = { 'Cache-Control': 'no-store' };

/** That of a server which is ready, else of the cloud, else of the server most likely to become ready. */
async function readiness(speech: Monitored): Promise<Readiness> {
  if (speech.closed) return { state: 'stopping' };
  const servers = await speech.servers.readiness();
  const ready = servers.find(({ state }) => state === 'ready');
  const provider = speech.chain.groups(true).find((group) => group !== OWN);
  if (ready || provider) return ready ?? { state: 'ready', model: provider, device: 'cloud' };
  return servers.find(({ error }) => !error) ?? servers[0] ?? { state: 'waiting' };
}

/** A server that runs with the gateway has no address of its own. Others are scraped directly, and so only once. */
async function localSeries(speech: Monitored): Promise<string> {
  const reply = await speech.servers.all[0]?.ask('/metrics').catch(() => undefined);
  return reply?.status === 200 ? reply.body : '';
}

export const monitoringRoutes = (
  speech: Monitored,
  metrics: Metrics,
  isScraper: TokenCheck,
  hasLocalServer: boolean,
): Route[] => [
  route(api.monitoring.alive, async () => {
    // Restarting a gateway does nothing for a server that runs elsewhere.
    const local = hasLocalServer && !speech.closed ? (await speech.servers.readiness())[0] : undefined;
    const state = local?.state ?? (speech.closed ? 'stopping' : 'ready');
    return Response.json(
      { state, version: VERSION },
      { status: state === 'failed' ? 503 : 200, headers: NO_STORE },
    );
  }),
  route(api.monitoring.ready, async () => {
    const status = await readiness(speech);
    return Response.json(status, { status: status.state === 'ready' ? 200 : 503, headers: NO_STORE });
  }),
  route({ ...api.monitoring.metrics, alsoAdmits: isScraper }, async () => {
    const pages = await Promise.all([
      metrics.page(speech.chain.backends),
      hasLocalServer ? localSeries(speech) : '',
    ]);
    return new Response(pages.join('\n'), {
      headers: { 'Content-Type': metrics.contentType, ...NO_STORE },
    });
  }),
];
