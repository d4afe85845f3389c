import { LIMITS } from '@saywire/protocol';
import { refuseUpgrade } from '@saywire/serving';
import { logFailure, type Logger } from '@saywire/system';
import { WebSocketServer } from 'ws';
import { z } from 'zod';
import type { Backend } from '../../backends/backend.js';
import type { Feature } from '../../feature.js';
import { route, socketRoute } from '../../http/route.js';
import type { Speech } from '../../speech/speech-service.js';
import { answerOrRefuse, foreignRefusal } from '../refusal.js';
import { LiveSession } from './live-session.js';
import { answerPrerecorded } from './prerecorded.js';
import { querySchema, readQuery } from './query.js';
import { errorBody } from './shapes.js';

const LISTEN_PATH = '/v1/listen';
const PAYMENT_REQUIRED = 402;

/** Open sockets close with their streams, which the speech service ends when the gateway stops. */
export function assembleDeepgram(speech: Speech, logger: Logger): Feature {
  const sockets = new WebSocketServer({
    noServer: true,
    maxPayload: LIMITS.audioFrameBytes,
    // Never the key, which is offered beside these.
    handleProtocols: (offered) => ['token', 'bearer'].find((name) => offered.has(name)) ?? false,
  });
  const routes = [
    socketRoute(
      {
        method: 'WEBSOCKET',
        path: LISTEN_PATH,
        summary: "Stream audio, as Deepgram's live API does",
        access: 'speech',
        query: querySchema,
        errorBody,
      },
      {
        async upgrade({ request, socket, head, url, requestId }, principal) {
          const backend: Backend = { open: (start, output) => speech.open(principal, start, output) };
          const session = new LiveSession(backend, readQuery(url.searchParams), requestId);
          if (socket.destroyed) session.stream.fail();
          socket.on('close', () => session.stream.fail());
          await session.stream.ready();
          sockets.handleUpgrade(request, socket, head, (accepted) => {
            session.serve(accepted).catch(logFailure(logger, 'A Deepgram stream'));
          });
        },
        refuse({ socket }, error) {
          const body = errorBody(error);
          const reason = error.message.replace(/[^ -~]/g, '?').slice(0, 500);
          refuseUpgrade(socket, error, body, { 'dg-error': reason, 'dg-request-id': body.request_id });
          return true;
        },
      },
    ),
    route(
      {
        method: 'POST',
        path: LISTEN_PATH,
        summary: "Transcribe a recording, as Deepgram's prerecorded API does",
        access: 'speech',
        accepts: { 'audio/*': z.file(), 'application/octet-stream': z.file() },
        response: z.object({ metadata: z.looseObject({}), results: z.looseObject({}) }),
        errorBody,
      },
      ({ principal, request, context }) =>
        answerOrRefuse(answerPrerecorded(speech, principal, request), (error) => {
          const { requestId } = context.var;
          speech.noteError(error, requestId);
          // Deepgram's clients retry a 429, and a spent quota is not worth that.
          return foreignRefusal(
            error,
            errorBody(error.about(requestId)),
            error.code === 'quota_exceeded' ? { status: PAYMENT_REQUIRED } : {},
          );
        }),
    ),
  ];
  return { routes };
}
