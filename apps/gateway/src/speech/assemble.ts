import { metricsToken, StreamSockets } from '@saywire/serving';
import { Announcements } from '../backends/discovery/announcements.js';
import type { Redis } from '../storage/redis.js';
import { Metrics } from '../monitoring/metrics.js';
import { monitoringRoutes } from '../monitoring/routes.js';
import { ServerWatch } from '../backends/discovery/server-watch.js';
import { speechRoutes } from './routes.js';
import { Speech, type SpeechParts } from './speech-service.js';
import type { Feature } from '../feature.js';

/** Bounds memory only. Quotas and the STT servers' own admission are what limit load. */
const MAX_SOCKETS = 20_000;

export interface LocalServer {
  url: string;
  serviceToken: string;
}

/** The speech service with its routes. `local` is an STT server that runs with the gateway, and comes first. */
export async function assembleSpeech(
  { metricsToken: token, ...parts }: Omit<SpeechParts, 'metrics'> & { metricsToken: string | undefined },
  local: LocalServer | undefined,
  redis: Redis | undefined,
): Promise<Feature & { drain(): void; speech: Speech; metrics: Metrics }> {
  const isScraper = metricsToken(token);
  const metrics = new Metrics();
  const { settings } = parts;
  const speech = new Speech({
    ...parts,
    metrics,
    isElastic: redis !== undefined,
    ...(local && {
      settings: { ...settings, servers: [local.url, ...settings.servers] },
      serviceToken: local.serviceToken,
    }),
  });
  const watch = new ServerWatch(
    speech.servers,
    redis && new Announcements(redis, parts.serviceToken, parts.logger),
    parts.logger,
  );
  await watch.look();
  const sockets = new StreamSockets(MAX_SOCKETS);
  return {
    speech,
    metrics,
    routes: [
      ...speechRoutes(speech, sockets),
      ...monitoringRoutes(speech, metrics, isScraper, local !== undefined),
    ],
    drain: () => sockets.drain(speech.drain()),
    close: () => (watch.close(), sockets.close(speech.close())),
  };
}
