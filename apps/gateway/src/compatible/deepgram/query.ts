import { parseStreamOptions, SaywireError, validate, type StreamOptions } from '@saywire/protocol';
import { z } from 'zod';
import { withEditedLines } from '../../backends/backend.js';
import { channelsSchema, rateSchema, type SampleType } from '../audio/pcm-converter.js';
import type { BareFormat } from '../audio/stream-decoder.js';
import { toHotwords } from '../words.js';

const DEEPGRAM_MODEL =
  /^((nova|enhanced|base|flux)(-.*)?|general|meeting|phonecall|voicemail|finance|conversationalai|video|whisper)$/;
const RAW: Record<string, SampleType> = { linear16: 's16', linear32: 'f32', mulaw: 'mulaw', alaw: 'alaw' };
const FRAMED: Record<string, BareFormat> = {
  opus: 'opus',
  'amr-nb': 'amrnb',
  'amr-wb': 'amrwb',
  g729: 'g729',
};
const IN_CONTAINER = ['flac', 'ogg-opus', 'speex'];

const flag = z.stringbool().default(false);
const number = z.string().regex(/^\d+$/, 'Give a whole number.').transform(Number);

export const querySchema = z.object({
  model: z.string().optional().describe("One of this server's models. Deepgram's own names mean the default"),
  language: z.string().default('en').describe('`multi` detects it for each line'),
  punctuate: flag,
  smart_format: flag,
  diarize: flag,
  diarize_model: z.string().optional(),
  encoding: z.enum([...Object.keys(RAW), ...Object.keys(FRAMED), ...IN_CONTAINER]).optional(),
  sample_rate: number.pipe(rateSchema).optional(),
  channels: number.pipe(channelsSchema).default(1),
  interim_results: flag,
  vad_events: flag,
  endpointing: z.union([number, z.stringbool()]).default(true),
  utterance_end_ms: number.optional(),
  utterances: flag,
  paragraphs: flag,
});

export interface Listening extends z.infer<typeof querySchema> {
  options: StreamOptions;
  format: BareFormat | undefined;
  /** Otherwise transcripts are lower case with no punctuation, as Deepgram's are. */
  punctuated: boolean;
  detectsLanguage: boolean;
}

export const neverFetches = (what: string, advice: string): SaywireError =>
  new SaywireError(
    'unsupported_option',
    `This server never contacts an address that a request supplies, so ${what} is refused. ${advice}`,
  );

function bareFormat({
  encoding = '',
  sample_rate: rateHz,
  channels,
}: z.infer<typeof querySchema>): BareFormat | undefined {
  const sample = RAW[encoding];
  if (!sample) return FRAMED[encoding];
  if (rateHz) return { sample, rateHz, channels };
  throw new SaywireError(
    'bad_message',
    `encoding=${encoding} needs sample_rate. Add it, or leave encoding out for a container.`,
  );
}

export function readQuery(query: URLSearchParams): Listening {
  const given = (name: string): string[] =>
    query.getAll(name).filter((value) => !/^(false|0|)$/i.test(value));
  if (given('callback').length > 0) throw neverFetches('"callback"', 'Leave it out, and read the reply.');
  if (given('url').length > 0) throw neverFetches('"url"', 'Send the audio itself.');
  // Passing over this one would hand out what the caller believes to be hidden.
  if (given('redact').length > 0)
    throw new SaywireError('unsupported_option', 'This server cannot redact. Leave "redact" out.');

  const fields = validate(querySchema, Object.fromEntries([...query].filter(([, value]) => value)));
  const { model, language } = fields;
  const detect = given('detect_language');
  const candidates = detect.filter((value) => !/^(true|1)$/i.test(value));
  const detectsLanguage = detect.length > 0 || language === 'multi';
  const keywords = query.getAll('keywords').filter((word) => !/:-[\d.]+$/.test(word));
  const hotwords = toHotwords([
    ...query.getAll('keyterm'),
    ...keywords.map((word) => word.replace(/:\+?[\d.]+$/, '')),
  ]);
  const options = parseStreamOptions({
    model: model && !DEEPGRAM_MODEL.test(model) ? model : undefined,
    language: detectsLanguage ? 'auto' : language,
    languages: candidates.length > 0 ? candidates : undefined,
    hotwords: hotwords.length > 0 ? hotwords : undefined,
    speakers: fields.diarize || fields.diarize_model !== undefined || undefined,
    words: true,
    partials: fields.interim_results,
  });
  const punctuated = fields.punctuate || fields.smart_format || fields.paragraphs;
  return {
    ...fields,
    options: withEditedLines(options),
    format: bareFormat(fields),
    punctuated,
    detectsLanguage,
  };
}
