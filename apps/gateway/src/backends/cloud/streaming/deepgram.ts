import {
  BYTES_PER_SECOND,
  SAMPLE_RATE_HZ,
  SaywireError,
  textOf,
  toLanguageCode,
  type StartMessage,
} from '@saywire/protocol';
import { z } from 'zod';
import { unsupported } from '../failures.js';
import { keyTerms } from '../hints.js';
import { wantsPartials } from '../line-writer.js';
import { endpoint, fixedLanguage, isoLanguage, type Account } from '../provider.js';
import type { Report, StreamingProvider } from './provider-protocol.js';

/** Deepgram's default of 10 ms would end a line at every breath. */
const ENDPOINTING_MS = 600;
const UNDECODABLE_AUDIO = 1008;

const wordSchema = z.object({
  word: z.string(),
  punctuated_word: z.string().optional(),
  start: z.number(),
  end: z.number(),
  confidence: z.number().default(1),
  speaker: z.int().nonnegative().optional(),
});
const resultsSchema = z.object({
  start: z.number(),
  duration: z.number(),
  is_final: z.boolean().default(false),
  from_finalize: z.boolean().default(false),
  channel: z.object({
    alternatives: z.array(
      z.object({
        transcript: z.string(),
        confidence: z.number().optional(),
        words: z.array(wordSchema).default([]),
        languages: z.array(z.string()).optional(),
      }),
    ),
  }),
});

type DeepgramWord = z.infer<typeof wordSchema>;

function bySpeaker(words: DeepgramWord[]): DeepgramWord[][] {
  const turns: DeepgramWord[][] = [[]];
  for (const word of words) {
    const previous = turns.at(-1)!.at(-1);
    if (previous && previous.speaker !== word.speaker) turns.push([]);
    turns.at(-1)!.push(word);
  }
  return turns;
}

function toReports(results: z.infer<typeof resultsSchema>): Report[] {
  const { transcript = '', words = [], confidence, languages } = results.channel.alternatives[0] ?? {};
  const end = results.start + results.duration;
  if (!results.is_final)
    return [{ type: 'partial', span: { from: results.start, to: end }, text: transcript }];
  const turns = bySpeaker(words);
  const finals = turns.map((turn, i): Report => {
    const timed = turn.map((word) => ({ ...word, text: word.punctuated_word ?? word.word }));
    const index = turn[0]?.speaker;
    // A final fixes its whole range. Ending the line earlier would have its tail heard again after a break.
    const span = { from: turn[0]?.start ?? results.start, to: turns[i + 1]?.[0]?.start ?? end };
    const heard = {
      text: turns.length === 1 ? transcript : textOf(timed),
      words: timed,
      confidence,
      language: toLanguageCode(languages?.[0] ?? ''),
      speaker: index === undefined ? undefined : { id: `deepgram-${index + 1}`, index },
    };
    return { type: 'final', span, heard };
  });
  return [...finals, { type: 'settled', seconds: end, answersFinalize: results.from_finalize }];
}

function listenUrl(account: Account, start: StartMessage): URL {
  const isNova3 = account.model.startsWith('nova-3');
  const url = endpoint(account, '/v1/listen', 'ws');
  url.search = new URLSearchParams({
    model: account.model,
    encoding: 'linear16',
    sample_rate: String(SAMPLE_RATE_HZ),
    channels: '1',
    punctuate: 'true',
    smart_format: 'true',
    interim_results: String(wantsPartials(start)),
    endpointing: String(ENDPOINTING_MS),
  }).toString();
  const language = fixedLanguage(start) ?? (isNova3 ? 'multi' : start.resume?.language);
  const chinese = start.script === 'traditional' ? 'zh-TW' : 'zh';
  const tags: Record<string, string> = { zh: chinese, yue: 'zh-HK' };
  if (language) url.searchParams.set('language', tags[language] ?? isoLanguage(language));
  if (start.speakers) url.searchParams.set('diarize', 'true');
  // In `keywords`, a colon would begin a weight.
  const accepts = (term: string): boolean => isNova3 || !term.includes(':');
  for (const term of keyTerms(start, { count: 100, tokens: 500, accepts })) {
    url.searchParams.append(isNova3 ? 'keyterm' : 'keywords', term);
  }
  return url;
}

const control = (type: string): string => JSON.stringify({ type });

export const deepgram =
  (account: Account<'deepgram'>): StreamingProvider =>
  (start) => {
    if (start.task === 'translate') throw unsupported(account, 'translate');
    return () => ({
      url: listenUrl(account, start),
      headers: { authorization: `Token ${account.key}` },
      keepAlive: control('KeepAlive'),
      finalize: control('Finalize'),
      packetBytes: { least: BYTES_PER_SECOND / 50, most: BYTES_PER_SECOND / 4 },
      audio: (pcm) => pcm,
      finish: (pcm) => [...(pcm.length > 0 ? [pcm] : []), control('CloseStream')],
      read(data) {
        const message: unknown = JSON.parse(data.toString());
        const { type } = z.object({ type: z.string() }).parse(message);
        return type === 'Results' ? toReports(resultsSchema.parse(message)) : [];
      },
      closeFailure: (code) =>
        code === UNDECODABLE_AUDIO
          ? new SaywireError('provider_refused', 'deepgram could not decode the audio. Use another provider.')
          : undefined,
    });
  };
