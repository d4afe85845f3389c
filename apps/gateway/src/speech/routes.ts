import { api } from '@saywire/protocol';
import { transcribeReply, type StreamHost, StreamSockets } from '@saywire/serving';
import { Announcements } from '../backends/discovery/announcements.js';
import { ServerWatch } from '../backends/discovery/server-watch.js';
import type { Feature } from '../feature.js';
import type { Principal } from '../http/principal.js';
import { route, socketRoute, type Route } from '../http/route.js';
import type { Redis } from '../storage/redis.js';
import { Speech, type SpeechParts } from './speech-service.js';

/** Bounds memory only. Quotas and the STT servers' own admission are what limit load. */
const MAX_SOCKETS = 20_000;

export interface LocalServer {
  url: string;
  serviceToken: string;
}

function speechRoutes(speech: Speech, sockets: StreamSockets): Route[] {
  const hostFor = (principal: Principal): StreamHost => ({
    openStream: (start, output) => speech.open(principal, start, output),
    noteError: (error, requestId) => speech.noteError(error, requestId),
  });
  return [
    socketRoute(api.speech.stream, {
      upgrade: (upgrade, principal) => sockets.accept(upgrade, hostFor(principal)),
      refuse(upgrade, error) {
        // Only a browser needs this. Programs send no Origin, and can read an HTTP status.
        if (sockets.isFull || upgrade.request.headers.origin === undefined) return false;
        sockets.refuse(upgrade, error);
        return true;
      },
    }),
    route(api.speech.transcribe, ({ principal, request }) =>
      transcribeReply(request, {
        ...hostFor(principal),
        requestId: principal.requestId,
        admit: () => speech.admitUpload(principal),
      }),
    ),
    route(api.speech.models, async ({ principal }) => ({
      object: 'list' as const,
      data: await speech.models(principal),
      providers: speech.chain.groups(principal.cloudAllowed),
    })),
  ];
}

/** `local` is an STT server that runs with the gateway, and comes first. */
export async function assembleSpeech(
  parts: SpeechParts,
  local: LocalServer | undefined,
  redis: Redis | undefined,
): Promise<Feature & { speech: Speech; drain(): void }> {
  const { settings, serviceToken, logger } = parts;
  const speech = new Speech({
    ...parts,
    isElastic: redis !== undefined,
    ...(local && {
      settings: { ...settings, servers: [local.url, ...settings.servers] },
      serviceToken: local.serviceToken,
    }),
  });
  const watch = new ServerWatch(
    speech.servers,
    redis && new Announcements(redis, serviceToken, logger),
    logger,
  );
  await watch.look();
  const sockets = new StreamSockets(MAX_SOCKETS);
  return {
    routes: speechRoutes(speech, sockets),
    speech,
    drain: () => sockets.drain(speech.drain()),
    close() {
      watch.close();
      return sockets.close(speech.close());
    },
  };
}
