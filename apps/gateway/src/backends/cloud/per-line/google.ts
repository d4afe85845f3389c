import { joinTexts, SAMPLE_RATE_HZ, toLanguageCode, type StartMessage } from '@saywire/protocol';
import { z } from 'zod';
import { unsupported } from '../failures.js';
import { keyTerms } from '../hints.js';
import { fixedLanguage, isoLanguage, type Account } from '../provider.js';
import type { PerLineProvider } from './per-line-backend.js';
import { post } from './post.js';

const ALTERNATIVE_LANGUAGES = 3;
/** Half of the most that Google takes. A higher boost also puts the phrases where they were not said. */
const BOOST = 10;
const OAUTH_TOKEN = /^ya29\./;

/** Where Google's name is not the language with its likeliest region. */
const LOCALES: Record<string, string> = { zh: 'cmn-Hans-CN', yue: 'yue-Hant-HK', he: 'iw-IL', tl: 'fil-PH' };

/** Such as "1.300s". Google leaves out whatever is zero or empty. */
const time = z
  .string()
  .default('0s')
  .transform((text) => parseFloat(text) || 0);
const alternativeSchema = z.object({
  transcript: z.string().default(''),
  confidence: z.number().optional(),
  words: z
    .array(z.object({ word: z.string(), startTime: time, endTime: time, confidence: z.number().optional() }))
    .default([]),
});
const replySchema = z.object({
  results: z
    .array(
      z.object({ alternatives: z.array(alternativeSchema).default([]), languageCode: z.string().optional() }),
    )
    .default([]),
});

function locales(start: StartMessage, usual: string): string[] {
  const toLocale = (code: string): string => {
    if (code === 'zh' && start.script === 'traditional') return 'cmn-Hant-TW';
    if (code === toLanguageCode(usual)) return usual;
    const { region } = new Intl.Locale(code).maximize();
    return LOCALES[code] ?? [isoLanguage(code), region].filter(Boolean).join('-');
  };
  const fixed = fixedLanguage(start);
  if (fixed) return [toLocale(fixed)];
  if (start.languages?.length) return start.languages.map(toLocale);
  return [...new Set([start.resume?.language ? toLocale(start.resume.language) : usual, usual])];
}

export const google =
  (account: Account<'google'>): PerLineProvider =>
  (start) => {
    if (start.task === 'translate') throw unsupported(account, 'translate');
    const [languageCode, ...others] = locales(start, account.language);
    const phrases = keyTerms(start, { count: 5000 });
    const config = {
      encoding: 'LINEAR16',
      sampleRateHertz: SAMPLE_RATE_HZ,
      model: account.model,
      languageCode,
      alternativeLanguageCodes: others.length > 0 ? others.slice(0, ALTERNATIVE_LANGUAGES) : undefined,
      enableAutomaticPunctuation: true,
      enableWordTimeOffsets: start.words,
      enableWordConfidence: start.words,
      speechContexts: phrases.length > 0 ? [{ phrases, boost: BOOST }] : undefined,
    };
    const auth: Record<string, string> = OAUTH_TOKEN.test(account.key)
      ? { authorization: `Bearer ${account.key}` }
      : { 'x-goog-api-key': account.key };

    return async (pcm, signal) => {
      const { results } = await post(account, {
        path: '/v1/speech:recognize',
        headers: { ...auth, 'content-type': 'application/json' },
        body: JSON.stringify({ config, audio: { content: pcm.toString('base64') } }),
        reply: replySchema,
        signal,
      });
      const best = results.flatMap((result) => result.alternatives.slice(0, 1));
      return {
        text: joinTexts(best.map(({ transcript }) => transcript.trim())),
        language: toLanguageCode(results[0]?.languageCode ?? languageCode!),
        confidence: best[0]?.confidence,
        words: best.flatMap(({ words, confidence = 1 }) =>
          words.map((word) => ({
            text: word.word,
            start: word.startTime,
            end: word.endTime,
            confidence: word.confidence ?? confidence,
          })),
        ),
      };
    };
  };
