import {
  api,
  EMBEDDINGS_PATH,
  embeddingsSchema,
  SaywireError,
  SPEECH_VOICES_PATH,
  speechVoicesSchema,
} from '@saywire/protocol';
import { ndjsonReply } from '@saywire/serving';
import type { Feature } from '../feature.js';
import { RequestSlots } from '../http/request-slots.js';
import { route } from '../http/route.js';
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
export function assembleVoiceControl(given: Omit<SpeakingParts, 'slots'> & AssistantParts): Feature {
  const parts = { ...given, slots: new RequestSlots(SPEAKING_SLOTS) };
  const { servers, quotas } = parts;
  const routes = [
    route(api.embeddings.create, async ({ principal, body, request: { signal } }) => {
      await quotas.useRequest(principal);
      return servers.post(EMBEDDINGS_PATH, body, embeddingsSchema, signal);
    }),
    route(api.speechOutput.speak, ({ principal, body, request: { signal } }) =>
      ndjsonReply(withErrorLine(speak(parts, principal, body, signal), { type: 'done' }), signal),
    ),
    route(api.speechOutput.voices, ({ request: { signal } }) =>
      servers.askInTurn((server) => server.askJson(SPEECH_VOICES_PATH, speechVoicesSchema), signal),
    ),
    openAiSpeechRoute(parts),
    route(api.assistant.turn, ({ principal, body, request: { signal } }) =>
      ndjsonReply(withErrorLine(answer(parts, principal, body, signal)), signal),
    ),
  ];
  return { routes };
}
