import {
  ASSISTANT_LIMITS,
  ASSISTANT_PATH,
  assistantRequestSchema,
  embeddingRequestSchema,
  EMBEDDINGS_PATH,
  embeddingsSchema,
  SaywireError,
  SPEAK_PATH,
  speakRequestSchema,
  SPEECH_VOICES_PATH,
  speechVoicesSchema,
} from '@saywire/protocol';
import { NDJSON, ndjsonReply } from '@saywire/serving';
import { route, type Route } from '../http/route.js';
import { RequestSlots } from '../http/request-slots.js';
import type { SttServer } from '../backends/stt/stt-server.js';
import { asJson, askServers } from '../backends/stt/ask-servers.js';
import { answer, type AssistantParts } from './assistant.js';
import { openAiSpeechRoute } from './openai-speech.js';
import { speak, type SpeakingParts } from './speak.js';

const SPEAKING_SLOTS = { name: 'texts to speak', most: 48, mostPerUser: 8 };

/** A failure before the first event is the reply's status. After it, the failure is the last line. */
async function* withErrorLine(events: AsyncIterable<object>, last?: object): AsyncGenerator<object> {
  let hasBegun = false;
  try {
    for await (const event of events) {
      hasBegun = true;
      yield event;
    }
    if (last) yield last;
  } catch (error) {
    if (!hasBegun || !(error instanceof SaywireError)) throw error;
    yield { type: 'error', ...error.toWire() };
  }
}

/** Intents, speech output and the assistant. Their text goes to no cloud speech provider, and none of it is kept. */
export function voiceControlRoutes(given: Omit<SpeakingParts, 'slots'> & AssistantParts): Route[] {
  const parts = { ...given, slots: new RequestSlots(SPEAKING_SLOTS) };
  const { servers, quotas } = parts;
  return [
    route({
      method: 'POST',
      path: EMBEDDINGS_PATH,
      summary: 'Turn short texts into vectors that lie close when their meanings do',
      access: 'speech',
      body: embeddingRequestSchema,
      response: embeddingsSchema,
      async handler({ principal, body, request: { signal } }) {
        await quotas.countRequest(principal);
        const ask = (server: SttServer) =>
          server.askJson(EMBEDDINGS_PATH, embeddingsSchema, asJson(body, signal));
        return askServers(servers(), ask, signal);
      },
    }),
    route({
      method: 'POST',
      path: SPEAK_PATH,
      summary: 'Speak a text, one sentence to a line',
      access: 'speech',
      body: speakRequestSchema,
      produces: [NDJSON],
      handler: ({ principal, body, request: { signal } }) =>
        ndjsonReply(withErrorLine(speak(parts, principal, body, signal), { type: 'done' }), signal),
    }),
    route({
      method: 'GET',
      path: SPEECH_VOICES_PATH,
      summary: 'List the voices that can speak',
      access: 'speech',
      response: speechVoicesSchema,
      handler: ({ request: { signal } }) =>
        askServers(servers(), (server) => server.askJson(SPEECH_VOICES_PATH, speechVoicesSchema), signal),
    }),
    openAiSpeechRoute(parts),
    route({
      method: 'POST',
      path: ASSISTANT_PATH,
      summary: "Give the LLM a conversation and tools, and follow its answer's text and tool calls",
      access: 'speech',
      body: assistantRequestSchema,
      maxBodyBytes: ASSISTANT_LIMITS.requestBytes,
      produces: [NDJSON],
      handler: ({ principal, body, request: { signal } }) =>
        ndjsonReply(withErrorLine(answer(parts, principal, body, signal)), signal),
    }),
  ];
}
