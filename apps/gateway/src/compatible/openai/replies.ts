import { deflateSync } from 'node:zlib';
import { formatTranscript } from '@saywire/client';
import { HAN_OR_KANA, languageName, toThousandths, type Line, type Transcript } from '@saywire/protocol';
import { timedWords, withoutPunctuation } from '../words.js';
import type { OpenAiRequest } from './form.js';

const LEAST_CONFIDENCE = 1e-4;
const BEGINS_UNSPACED = new RegExp(`^[${HAN_OR_KANA}]`, 'u');

export const usageOf = ({ duration }: Transcript): object => ({
  type: 'duration',
  seconds: Math.ceil(duration),
});

const spanOf = ({ start, duration, text }: Line): object => ({
  start,
  end: toThousandths(start + duration),
  text,
});

/** A to Z, then AA. */
const letters = (index: number): string =>
  (index >= 26 ? letters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));

export function diarizedSegments({ lines }: Transcript): object[] {
  let speaker = letters(0);
  return lines.map((line, index) => {
    // The field is required, and a line too short to tell is most often the last speaker's.
    if (line.speaker) speaker = line.speaker.name ?? letters(line.speaker.index);
    return { type: 'transcript.text.segment', id: `seg_${index}`, ...spanOf(line), speaker };
  });
}

function segment(line: Line, id: number): object {
  return {
    id,
    seek: Math.round(line.start * 100),
    ...spanOf(line),
    // Whisper's segments begin with a space, and some clients join them as they are.
    text: BEGINS_UNSPACED.test(line.text) ? line.text : ` ${line.text}`,
    tokens: [],
    temperature: 0,
    avg_logprob: Math.log(Math.max(LEAST_CONFIDENCE, line.confidence ?? 1)),
    compression_ratio: Buffer.byteLength(line.text) / deflateSync(line.text).length,
    no_speech_prob: 0,
  };
}

function verbose(transcript: Transcript, request: OpenAiRequest): object {
  const { task, timestamp_granularities: wanted, options } = request;
  const { duration, text, lines } = transcript;
  const language = task === 'translate' ? 'en' : (transcript.language ?? options.language ?? 'auto');
  return {
    task,
    language: language === 'auto' ? 'unknown' : languageName(language).toLowerCase(),
    duration,
    text,
    segments: wanted.includes('segment') ? lines.map(segment) : undefined,
    words: wanted.includes('word')
      ? lines
          .flatMap(timedWords)
          .map(({ text, start, end }) => ({ word: withoutPunctuation(text), start, end }))
      : undefined,
    usage: usageOf(transcript),
  };
}

export function reply(transcript: Transcript, request: OpenAiRequest): Response {
  const { response_format: format, task } = request;
  const { duration, text } = transcript;
  const usage = usageOf(transcript);
  if (format === 'json') return Response.json({ text, usage });
  if (format === 'verbose_json') return Response.json(verbose(transcript, request));
  if (format === 'diarized_json')
    return Response.json({ task, duration, text, segments: diarizedSegments(transcript), usage });
  const headers = { 'Content-Type': 'text/plain; charset=utf-8' };
  const unlabelled = { ...transcript, lines: transcript.lines.map((line) => ({ ...line, speaker: null })) };
  return new Response(formatTranscript(unlabelled, format) || '\n', { headers });
}
