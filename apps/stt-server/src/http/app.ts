import {
  LOAD_PATH,
  MODELS_PATH,
  SaywireError,
  STREAM_PATH,
  TRANSCRIBE_PATH,
  VOICEPRINTS_PATH,
} from '@saywire/protocol';
import { errorResponse, REQUEST_IDS, SECURE_HEADERS, transcribeReply } from '@saywire/serving';
import { VERSION } from '@saywire/system';
import { Hono } from 'hono';
import { cors } from 'hono/cors';
import { MAX_FILE_STREAMS, overloaded } from '../scheduling/admission.js';
import type { SttServerOptions } from '../settings.js';
import { voiceprintRoute } from '../speakers/voiceprint-route.js';
import type { SpeechService } from '../speech-service.js';
import type { Guard } from './guard.js';

/** `POST /v1/transcribe`. */
function transcribeRoute(service: SpeechService): (request: Request, requestId: string) => Promise<Response> {
  let uploads = 0;
  return (request, requestId) =>
    transcribeReply(request, {
      requestId,
      admit() {
        if (service.unavailable) throw service.unavailable;
        if (uploads >= MAX_FILE_STREAMS)
          throw overloaded(`The server already holds ${MAX_FILE_STREAMS} uploads.`);
        uploads++;
        return () => void uploads--;
      },
      openStream: (start, output) => service.openStream(start, output),
    });
}

export function createApp(service: SpeechService, guard: Guard, { allowedOrigins }: SttServerOptions): Hono {
  const app = new Hono();
  app.use(SECURE_HEADERS, REQUEST_IDS);
  app.use((context, next) => {
    guard(context.req.path, context.req.header());
    return next();
  });
  // Any origin that gets this far has been allowed.
  if (allowedOrigins?.length) app.use(cors({ origin: (origin) => origin }));

  app.get('/healthz', (context) => {
    const { state } = service.status;
    return context.json({ state, version: VERSION }, state === 'failed' ? 503 : 200);
  });
  app.get('/readyz', (context) => {
    const { status } = service;
    if (status.state === 'ready') return context.json(status);
    return context.json(
      { ...status, error: status.state === 'failed' ? status.error.toWire() : undefined },
      503,
    );
  });
  app.get('/metrics', async (context) =>
    context.body(await service.metricsPage(), 200, { 'Content-Type': service.metrics.contentType }),
  );

  app.get(LOAD_PATH, (context) => context.json(service.reportLoad()));
  app.get(MODELS_PATH, (context) => context.json(service.listModels()));
  const transcribe = transcribeRoute(service);
  app.post(TRANSCRIBE_PATH, (context) => transcribe(context.req.raw, context.var.requestId));
  const makeVoiceprint = voiceprintRoute(service.speakers);
  app.post(VOICEPRINTS_PATH, (context) => makeVoiceprint(context.req.raw));
  app.get(STREAM_PATH, () => {
    const advice = 'Connect with one, and let any proxy pass the Upgrade header on.';
    throw new SaywireError('bad_message', `${STREAM_PATH} is a WebSocket. ${advice}`);
  });

  app.notFound(() => {
    const message = `Nothing is here. Speech goes to the WebSocket ${STREAM_PATH}, or by POST to ${TRANSCRIBE_PATH}.`;
    return errorResponse(new SaywireError('not_found', message));
  });
  app.onError((cause, { var: { requestId } }) => {
    const error = SaywireError.from(cause);
    service.noteError(error, requestId);
    return errorResponse(error.about(requestId));
  });
  return app;
}
