import { z } from 'zod';
import { SaywireError, type ErrorCode } from './errors.js';
import { LANGUAGES, toLanguageCode } from './languages.js';
import { LIMITS, SAMPLE_RATE_HZ } from './limits.js';
import { POLISH_LIMITS, polishInputsSchema, polishModeSchema } from './polish.js';
import { requestIdSchema } from './request-id.js';
import { SCRIPTS, withImpliedScript } from './script.js';
import { namedVoiceprintSchema, speakerStateSchema } from './speakers.js';

function languageSchema(allowAuto: boolean): z.ZodType<string, string> {
  return z
    .string()
    .max(40)
    .transform((text, context) => {
      const code = allowAuto && text.toLowerCase() === 'auto' ? 'auto' : toLanguageCode(text);
      if (code) return code;
      const message = `${JSON.stringify(text)} is not a known language. Use a code such as "en", "de" or "zh".`;
      context.addIssue({ code: 'custom', message });
      return z.NEVER;
    });
}

const convertAudio = `audio must be pcm_s16le, ${SAMPLE_RATE_HZ} Hz, one channel. Convert it before sending.`;

const streamIdSchema = z.string().regex(/^[\w-]{1,64}$/);

/** Where a broken stream picks up. The audio that follows starts at `offset`. */
export const resumeSchema = z.object({
  streamId: streamIdSchema,
  offset: z.number().min(0).max(LIMITS.streamSeconds),
  /** How many lines have completed. Line ids are the decimal numbers from 1, so they carry on from here. */
  completedLines: z.int().nonnegative(),
  /** The language of the last completed line. */
  language: languageSchema(false).optional(),
  /** With `polish`: the text of the lines completed since the last `flushed`. */
  text: z.string().max(POLISH_LIMITS.textChars).optional(),
  /** From the last `speakers.state`. */
  speakers: speakerStateSchema.optional(),
});
export type Resume = z.infer<typeof resumeSchema>;

export const streamOptionsSchema = z.object({
  /** Left out or "auto": detected for each line. */
  language: languageSchema(true).optional(),
  /** The languages that detection may choose from. */
  languages: z.array(languageSchema(false)).max(LANGUAGES.length).optional(),
  model: z.string().min(1).max(LIMITS.modelNameChars).optional(),
  task: z.enum(['transcribe', 'translate']).optional(),
  prompt: z.string().max(LIMITS.promptChars).optional(),
  hotwords: z.array(z.string().trim().max(LIMITS.hotwordChars)).max(LIMITS.hotwords).optional(),
  /** What becomes of the text in `done` and `flushed`. Lines stay as recognised. */
  polish: polishModeSchema.optional(),
  ...polishInputsSchema.shape,
  words: z.boolean().optional(),
  /** Left out: on for a live stream if the server has the speaker models, and off for a file. */
  speakers: z.boolean().optional(),
  /** How many people speak. A live stream takes it as the most there can be. */
  speakerCount: z.int().min(1).max(LIMITS.speakers).optional(),
  /** For a file with `speakers`: finds who spoke when, and gives no lines. */
  speakersOnly: z.boolean().optional(),
  voiceprints: z.array(namedVoiceprintSchema).max(LIMITS.voiceprints).optional(),
  /** The characters that Chinese is written in. Left out: Simplified, but Traditional for Cantonese. */
  script: z.enum(SCRIPTS).optional(),
  denoise: z.boolean().optional(),
  /** For models that write no punctuation. Left out: on if the server has the punctuation model. */
  punctuate: z.boolean().optional(),
  /** For dictation: a pause does not complete the line, so the take is heard and punctuated as a whole. */
  wholeTake: z.boolean().optional(),
  partials: z.boolean().optional(),
  /** A faster model for the partials. `model` still gives the completed lines. */
  partialModel: z.string().min(1).max(LIMITS.modelNameChars).optional(),
  partialIntervalMs: z.number().min(LIMITS.minPartialIntervalMs).max(LIMITS.maxPartialIntervalMs).optional(),
  /** A "file" stream takes the capacity that live streams leave, and has no partials. */
  priority: z.enum(['live', 'file']).optional(),
  /** For a gateway: which of the allowed providers may serve the stream, in order. "own" is its STT servers. */
  providers: z.array(z.string().trim().toLowerCase().max(40)).min(1).max(20).optional(),
  /** Names the stream in errors and logs. Left out: that of the X-Request-Id header, or a new one. */
  requestId: requestIdSchema.optional(),
  /** A declaration only: any other format is refused instead of being heard as noise. */
  encoding: z.literal('pcm_s16le', convertAudio).optional(),
  sampleRate: z.literal(SAMPLE_RATE_HZ, convertAudio).optional(),
  channels: z.literal(1, convertAudio).optional(),
});
export type StreamOptions = z.infer<typeof streamOptionsSchema>;

export const startMessageSchema = streamOptionsSchema.extend({
  type: z.literal('start'),
  /** For a gateway: a random id for `ready` to give. A stream that starts again under it pays for its audio once. */
  streamId: streamIdSchema.optional(),
  resume: resumeSchema.optional(),
});
export type StartMessage = z.infer<typeof startMessageSchema>;

export const clientMessageSchema = z.discriminatedUnion('type', [
  startMessageSchema,
  z.object({ type: z.literal('flush') }),
  z.object({ type: z.literal('stop') }),
  z.object({ type: z.literal('cancel') }),
]);
export type ClientMessage = z.infer<typeof clientMessageSchema>;

const CODE_BY_FIELD: Record<PropertyKey, ErrorCode> = {
  language: 'unknown_language',
  languages: 'unknown_language',
  encoding: 'unsupported_format',
  sampleRate: 'unsupported_format',
  channels: 'unsupported_format',
};

/** Validates a value at a boundary, throwing an error that names the first bad field. */
export function validate<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0]!;
  const field = path.length > 0 ? `Bad "${path.join('.')}": ` : '';
  throw new SaywireError(CODE_BY_FIELD[path[0] ?? ''] ?? 'bad_message', field + message);
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The parser's own message quotes the text, which may hold a user's words.
    throw new SaywireError(
      'bad_message',
      'That is not valid JSON. Send messages as JSON text, and audio as binary.',
    );
  }
}

export const parseClientMessage = (text: string): ClientMessage =>
  validate(clientMessageSchema, withImpliedScript(parseJson(text)));

export const parseStreamOptions = (value: unknown): StreamOptions =>
  validate(streamOptionsSchema, withImpliedScript(value));
