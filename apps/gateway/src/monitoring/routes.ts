import { api, openApiDocument } from '@saywire/protocol';
import { metricsToken } from '@saywire/serving';
import { VERSION } from '@saywire/system';
import type { Feature } from '../feature.js';
import { SESSION_COOKIE } from '../http/credentials.js';
import { route, type Route } from '../http/route.js';
import type { LlmRouter } from '../polish/llm/router.js';
import type { DialectName } from '../storage/tables.js';
import { backendsHealth, readiness, type Monitored } from './health.js';
import type { Metrics } from './metrics.js';

const NO_STORE = { 'Cache-Control': 'no-store' };

const API_FACTS = {
  title: 'Saywire',
  version: VERSION,
  securitySchemes: {
    key: { type: 'http', scheme: 'bearer' },
    cookie: { type: 'apiKey', in: 'cookie', name: SESSION_COOKIE },
  },
};

interface MonitoringParts {
  speech: Monitored;
  hasLocalServer: boolean;
  router: LlmRouter;
  metrics: Metrics;
  database: DialectName;
  /** All of the gateway's. They are read at the first request, when every feature has added its own. */
  allRoutes: readonly Route[];
  secret: (name: string) => string | undefined;
}

/** A server that runs with the gateway has no address of its own. Others are scraped directly, and so only once. */
async function localSeries(speech: Monitored): Promise<string> {
  const reply = await speech.servers.all[0]?.ask('/metrics').catch(() => undefined);
  return reply?.status === 200 ? reply.body : '';
}

export function assembleMonitoring(parts: MonitoringParts): Feature {
  const { speech, hasLocalServer, router, metrics, database, allRoutes, secret } = parts;
  const isScraper = metricsToken(secret('SAYWIRE_METRICS_TOKEN'));
  const gateway = { version: VERSION, startedAt: new Date().toISOString(), database };
  let document: object | undefined;
  const routes = [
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
    route(api.monitoring.health, async () => ({
      gateway,
      providers: [...(await backendsHealth(speech)), ...router.health()],
    })),
    route(api.monitoring.checkLlm, ({ params, request }) => router.check(params.name, request.signal)),
    route(api.monitoring.openApi, () => Response.json((document ??= openApiDocument(allRoutes, API_FACTS)))),
  ];
  return { routes };
}
