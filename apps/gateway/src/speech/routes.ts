import { api } from '@saywire/protocol';
import { transcribeReply, type StreamHost, type StreamSockets } from '@saywire/serving';
import type { Principal } from '../http/principal.js';
import { route, socketRoute, type Route } from '../http/route.js';
import type { Speech } from './speech-service.js';

export function speechRoutes(speech: Speech, sockets: StreamSockets): Route[] {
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
