import {
  BYTES_PER_SAMPLE,
  SAMPLE_RATE_HZ,
  sentenceAudioSchema,
  SPEAK_SENTENCE_PATH,
  type SentenceEvent,
  type SentenceRequest,
} from '@saywire/protocol';
import type { OwnServers } from '../backends/stt/own-servers.js';
import type { Principal } from '../http/principal.js';
import type { RequestSlots } from '../http/request-slots.js';
import type { Quotas } from '../quotas/quotas.js';
import { toSentences } from './sentences.js';

export interface SpeakingParts {
  servers: OwnServers;
  quotas: Quotas;
  slots: RequestSlots;
}

/** The quota counts bytes of a stream's audio, so a second of speech costs what a second of dictation does. */
function quotaBytes({ audio, sampleRateHz }: SentenceEvent): number {
  const seconds = Buffer.byteLength(audio, 'base64') / BYTES_PER_SAMPLE / sampleRateHz;
  return Math.round(seconds * SAMPLE_RATE_HZ) * BYTES_PER_SAMPLE;
}

/**
 * Speaks a text one sentence at a time, each made when the one before has been taken. A sentence stands alone, so
 * any server can make it, and a listener who leaves pays for no more.
 */
export async function* speak(
  { servers, quotas, slots }: SpeakingParts,
  principal: Principal,
  request: SentenceRequest,
  signal: AbortSignal,
): AsyncGenerator<SentenceEvent> {
  // Not one of the plan's streams, which the listener may need in order to interrupt.
  const release = slots.hold(principal.user.id);
  try {
    await quotas.useRequest(principal);
    let { voice } = request;
    for (const text of toSentences(request.text)) {
      const body = { text, voice, speed: request.speed };
      const spoken = await servers.post(SPEAK_SENTENCE_PATH, body, sentenceAudioSchema, signal);
      const sentence = { type: 'sentence' as const, text, ...spoken };
      // Another server may have another default.
      voice = sentence.voice;
      await quotas.useAudio(principal, quotaBytes(sentence));
      yield sentence;
    }
  } finally {
    release();
  }
}
