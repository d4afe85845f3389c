import {
  modelListSchema,
  MODELS_PATH,
  STREAM_PATH,
  TRANSCRIBE_PATH,
  transcriptSchema,
} from '@saywire/protocol';
import { NDJSON, transcribeReply, type StreamHost, type StreamSockets } from '@saywire/serving';
import { z } from 'zod';
import type { Principal } from '../http/principal.js';
import { route, socketRoute, type Route } from '../http/route.js';
import type { Speech } from './speech-service.js';

const uploadSchema = z.object({
  file: z.file(),
  options: z.string().optional().describe("The options of a stream's `start` message, as JSON"),
});
const catalogueSchema = modelListSchema.extend({
  providers: z
    .array(z.string())
    .describe('What you may name in `providers`, in the order that they are tried'),
});

export function speechRoutes(speech: Speech, sockets: StreamSockets): Route[] {
  const hostFor = (principal: Principal): StreamHost => ({
    openStream: (start, output) => speech.open(principal, start, output),
    noteError: (error, requestId) => speech.noteError(error, requestId),
  });
  return [
    socketRoute({
      path: STREAM_PATH,
      summary: 'Stream audio, and receive lines',
      access: 'speech',
      upgrade: (upgrade, principal) => sockets.accept(upgrade, hostFor(principal)),
      refuse(upgrade, error) {
        // Only a browser needs this. Programs send no Origin, and can read an HTTP status.
        if (sockets.isFull || upgrade.request.headers.origin === undefined) return false;
        sockets.refuse(upgrade, error);
        return true;
      },
    }),
    route({
      method: 'POST',
      path: TRANSCRIBE_PATH,
      summary: 'Transcribe a recording',
      access: 'speech',
      accepts: { 'multipart/form-data': uploadSchema },
      response: transcriptSchema,
      produces: [NDJSON],
      handler: ({ principal, request }) =>
        transcribeReply(request, {
          ...hostFor(principal),
          requestId: principal.requestId,
          admit: () => speech.admitUpload(principal),
        }),
    }),
    route({
      method: 'GET',
      path: MODELS_PATH,
      summary: 'The models and providers that a stream may ask for',
      access: 'speech',
      response: catalogueSchema,
      handler: async ({ principal }) => ({
        object: 'list' as const,
        data: await speech.models(principal),
        providers: speech.chain.groups(principal.cloudAllowed),
      }),
    }),
  ];
}
