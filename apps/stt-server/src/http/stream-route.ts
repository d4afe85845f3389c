import type { Server } from 'node:http';
import { REQUEST_ID_HEADER, requestIdFrom, SaywireError, STREAM_PATH } from '@saywire/protocol';
import { refuseUpgrade, StreamSockets } from '@saywire/serving';
import type { SpeechService } from '../speech-service.js';
import type { Guard } from './guard.js';

/** Sockets beyond the streams, so that one over the limit is told why in the protocol. A browser sees no HTTP reply. */
const SPARE_SOCKETS = 1000;

export function acceptStreams(
  server: Server,
  service: SpeechService,
  guard: Guard,
  pingIntervalMs?: number,
): StreamSockets {
  const sockets = new StreamSockets(service.maxStreams + SPARE_SOCKETS, pingIntervalMs);
  server.on('upgrade', (request, socket, head) => {
    const requestId = requestIdFrom(request.headers[REQUEST_ID_HEADER]);
    try {
      guard(STREAM_PATH, request.headers);
      if (request.url?.split('?')[0] !== STREAM_PATH) {
        throw new SaywireError('not_found', `There is no WebSocket at that path. Connect to ${STREAM_PATH}.`);
      }
      sockets.accept({ request, socket, head, requestId }, service);
    } catch (cause) {
      const error = SaywireError.from(cause);
      service.noteError(error, requestId);
      refuseUpgrade(socket, error.about(requestId));
    }
  });
  return sockets;
}
