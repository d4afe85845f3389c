import { encodeStream, ENCODINGS, type Encoding } from '@saywire/audio';
import { SaywireError, speakRequestSchema, type SentenceEvent } from '@saywire/protocol';
import { streamedReply } from '@saywire/serving';
import { z } from 'zod';
import { errorBody, refusal } from '../compatible/openai/errors.js';
import { answerOrRefuse } from '../compatible/refusal.js';
import { route, type Route } from '../http/route.js';
import { speak, type SpeakingParts } from './speak.js';

const OPENAI_RATE_HZ = 24_000;
/** Each of these stands for the server's default voice. */
const OPENAI_VOICES = 'alloy ash ballad cedar coral echo fable marin nova onyx sage shimmer verse'.split(' ');

const { text, voice, speed } = speakRequestSchema.shape;
const bodySchema = z.object({
  model: z.string().optional().describe('Not used: the voice is the model'),
  input: text,
  voice: z.union([voice, z.object({ id: voice }).transform(({ id }) => id)]).optional(),
  speed,
  response_format: z.enum(Object.keys(ENCODINGS) as Encoding[]).default('mp3'),
  stream_format: z.literal('audio', 'only "audio" is served, as by the tts-1 models').optional(),
});

async function* encoded(
  sentences: AsyncGenerator<SentenceEvent>,
  encoding: Encoding,
  signal: AbortSignal,
): AsyncGenerator<Buffer> {
  try {
    const first = await sentences.next();
    if (first.done) return;
    const pcm = async function* (): AsyncGenerator<Buffer> {
      yield Buffer.from(first.value.audio, 'base64');
      try {
        for await (const { audio } of sentences) yield Buffer.from(audio, 'base64');
      } catch (error) {
        // The encoder would take any other kind for a broken pipe, and end the audio as if it were whole.
        throw SaywireError.from(error);
      }
    };
    const rates = { inputRateHz: first.value.sampleRateHz, outputRateHz: OPENAI_RATE_HZ };
    yield* encodeStream(pcm(), { encoding, ...rates, signal });
  } finally {
    await sentences.return(undefined);
  }
}

/** A failure after the audio has begun breaks the connection, so that a part is not taken for the whole. */
export const openAiSpeechRoute = (parts: SpeakingParts): Route =>
  route(
    {
      method: 'POST',
      path: '/v1/audio/speech',
      summary: "Speak a text, as OpenAI's API does",
      access: 'speech',
      body: bodySchema,
      produces: Object.values(ENCODINGS).map(({ mediaType }) => mediaType),
      errorBody,
    },
    ({ principal, request: { signal }, body: { input, speed, response_format: encoding, ...body } }) => {
      const voice = OPENAI_VOICES.includes(body.voice?.toLowerCase() ?? '') ? undefined : body.voice;
      const audio = encoded(speak(parts, principal, { text: input, voice, speed }, signal), encoding, signal);
      const reply = streamedReply(audio, signal, ENCODINGS[encoding].mediaType, (chunk) => chunk);
      return answerOrRefuse(reply, refusal);
    },
  );
