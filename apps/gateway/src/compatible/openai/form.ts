import {
  LIMITS,
  namedVoiceprintSchema,
  parseStreamOptions,
  SaywireError,
  validate,
  type StreamOptions,
} from '@saywire/protocol';
import { z } from 'zod';
import { withEditedLines } from '../../backends/backend.js';

const KNOWN_SPEAKERS = 4;
const RESPONSE_FORMATS = ['json', 'text', 'srt', 'vtt', 'verbose_json', 'diarized_json'] as const;

export const isOpenAiModel = (name: string): boolean =>
  /^(whisper-1|gpt-[\w.-]*transcribe[\w.-]*)$/.test(name);

const fieldsSchema = z.object({
  model: z.string().optional().describe("One of this server's models. OpenAI's own names mean the default"),
  language: z.string().optional(),
  prompt: z.string().optional(),
  response_format: z.enum(RESPONSE_FORMATS).default('json'),
  known_speaker_names: z.array(namedVoiceprintSchema.shape.name).max(KNOWN_SPEAKERS).default([]),
  known_speaker_references: z
    .array(
      z.string().regex(/^data:[^,]*;base64,/, 'Send a data URL in base64. This server fetches no address.'),
    )
    .max(KNOWN_SPEAKERS)
    .default([]),
  stream: z.stringbool().default(false),
  timestamp_granularities: z.array(z.enum(['word', 'segment'])).default(['segment']),
});
export const formSchema = fieldsSchema.extend({ file: z.file() });

export type Task = 'transcribe' | 'translate';
export type OpenAiRequest = z.infer<typeof fieldsSchema> & { task: Task; options: StreamOptions };

export function readForm(form: URLSearchParams, task: Task): OpenAiRequest {
  const list = (name: string): string[] =>
    [...form.getAll(`${name}[]`), ...form.getAll(name)].filter(Boolean);
  const granularities = list('timestamp_granularities');
  const fields = validate(fieldsSchema, {
    ...Object.fromEntries([...form].filter(([, value]) => value)),
    known_speaker_names: list('known_speaker_names'),
    known_speaker_references: list('known_speaker_references'),
    timestamp_granularities: granularities.length > 0 ? granularities : undefined,
  });
  if (fields.known_speaker_names.length !== fields.known_speaker_references.length)
    throw new SaywireError(
      'bad_message',
      'Give one of known_speaker_references for each of known_speaker_names.',
    );
  const { model, language, prompt, response_format: format } = fields;
  const wantsWords = format === 'verbose_json' && fields.timestamp_granularities.includes('word');
  const options = parseStreamOptions({
    task,
    language: task === 'translate' && language === 'en' ? undefined : language,
    model: model && !isOpenAiModel(model) ? model : undefined,
    prompt: prompt?.slice(-LIMITS.promptChars),
    words: wantsWords || ['srt', 'vtt', 'diarized_json'].includes(format) || undefined,
    speakers: format === 'diarized_json' || undefined,
  });
  return { ...fields, task, options: withEditedLines(options) };
}
