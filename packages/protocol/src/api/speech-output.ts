import { z } from 'zod';
import { NDJSON, type RouteGroup } from './route.js';

export const SPEAK_PATH = '/v1/speak';
export const SPEECH_VOICES_PATH = '/v1/speak/voices';
/** On an STT server. The gateway asks it for one sentence at a time. */
export const SPEAK_SENTENCE_PATH = '/v1/speak/sentence';

export const SPEECH_LIMITS = { textChars: 4096, sentenceChars: 300, minSpeed: 0.25, maxSpeed: 4 } as const;

export const speakRequestSchema = z.object({
  text: z
    .string()
    .max(SPEECH_LIMITS.textChars, `send up to ${SPEECH_LIMITS.textChars} characters at a time`)
    .regex(/\S/, 'give some text to speak'),
  /** Such as en_US-ljspeech-medium. The default is the server's. */
  voice: z.string().trim().min(1).max(100).optional(),
  speed: z.number().min(SPEECH_LIMITS.minSpeed).max(SPEECH_LIMITS.maxSpeed).default(1),
});
export type SpeakRequest = z.input<typeof speakRequestSchema>;

export const sentenceRequestSchema = speakRequestSchema.extend({
  text: z.string().max(SPEECH_LIMITS.sentenceChars),
});
export type SentenceRequest = z.output<typeof sentenceRequestSchema>;

export const sentenceAudioSchema = z.object({
  voice: z.string(),
  sampleRateHz: z.int().positive(),
  /** Mono signed 16-bit little-endian PCM, in base64. */
  audio: z.string(),
});
export type SentenceAudio = z.infer<typeof sentenceAudioSchema>;

/** A line of the reply to `POST /v1/speak`. The last line is `done` or `error`. */
export const sentenceEventSchema = sentenceAudioSchema.extend({
  type: z.literal('sentence'),
  text: z.string(),
});
export type SentenceEvent = z.infer<typeof sentenceEventSchema>;

export const speechVoiceSchema = z.object({
  name: z.string(),
  languages: z.array(z.string()),
  default: z.boolean(),
});
export type SpeechVoice = z.infer<typeof speechVoiceSchema>;
export const speechVoicesSchema = z.object({ voices: z.array(speechVoiceSchema) });

export const speechOutputApi = {
  speak: {
    method: 'POST',
    path: SPEAK_PATH,
    summary: 'Speak a text, one sentence to a line',
    access: 'speech',
    body: speakRequestSchema,
    produces: [NDJSON],
  },
  voices: {
    method: 'GET',
    path: SPEECH_VOICES_PATH,
    summary: 'List the voices that can speak',
    access: 'speech',
    response: speechVoicesSchema,
  },
} as const satisfies RouteGroup;
