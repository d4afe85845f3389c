import { z } from 'zod';
import { STREAM_PATH, TRANSCRIBE_PATH } from '../limits.js';
import { transcriptSchema } from '../line.js';
import { modelListSchema, MODELS_PATH } from '../model-list.js';
import { NDJSON, type RouteGroup } from './route.js';

const uploadSchema = z.object({
  file: z.file(),
  options: z.string().optional().describe("The options of a stream's `start` message, as JSON"),
});
const catalogueSchema = modelListSchema.extend({
  // An STT server, which a client may use directly, has none.
  providers: z
    .array(z.string())
    .default([])
    .describe('What you may name in `providers`, in the order that they are tried'),
});

export const speechApi = {
  stream: {
    method: 'WEBSOCKET',
    path: STREAM_PATH,
    summary: 'Stream audio, and receive lines',
    access: 'speech',
  },
  transcribe: {
    method: 'POST',
    path: TRANSCRIBE_PATH,
    summary: 'Transcribe a recording',
    access: 'speech',
    accepts: { 'multipart/form-data': uploadSchema },
    response: transcriptSchema,
    produces: [NDJSON],
  },
  models: {
    method: 'GET',
    path: MODELS_PATH,
    summary: 'The models and providers that a stream may ask for',
    access: 'speech',
    response: catalogueSchema,
  },
} as const satisfies RouteGroup;
