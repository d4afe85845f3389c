import { toLanguageCode } from '@saywire/protocol';
import { z } from 'zod';
import { unsupported } from '../failures.js';
import { keyTerms } from '../hints.js';
import { fixedLanguage, isoLanguage, type Account } from '../provider.js';
import type { PerLineProvider } from './per-line-backend.js';
import { audioForm, post } from './post.js';

const replySchema = z.object({
  text: z.string(),
  language_code: z.string().nullish(),
  words: z
    .array(
      z.object({
        text: z.string(),
        type: z.string(),
        start: z.number().nullish(),
        end: z.number().nullish(),
        logprob: z.number().nullish(),
      }),
    )
    .nullish(),
});

const accepts = (term: string): boolean =>
  term.length < 50 && term.split(' ').length <= 5 && !/[<>{}[\]\\]/.test(term);

/** Intl knows that "eng" is "en". */
function fromThreeLetters(code: string): string | undefined {
  return /^[a-z]{2,3}$/i.test(code) ? toLanguageCode(new Intl.Locale(code).language) : undefined;
}

export const elevenLabs =
  (account: Account<'elevenlabs'>): PerLineProvider =>
  (start) => {
    if (start.task === 'translate') throw unsupported(account, 'translate');
    const language = fixedLanguage(start);
    const fields = {
      model_id: account.model,
      language_code: language && isoLanguage(language),
      tag_audio_events: 'false',
      timestamps_granularity: 'word',
      keyterms: keyTerms(start, { count: 1000, accepts }),
    };
    return async (pcm, signal) => {
      const reply = await post(account, {
        path: '/v1/speech-to-text',
        headers: { 'xi-api-key': account.key },
        body: audioForm(pcm, fields),
        reply: replySchema,
        signal,
      });
      const words = (reply.words ?? [])
        .filter((word) => word.type === 'word')
        .map(({ text, start, end, logprob }) => ({
          text,
          start: start ?? 0,
          end: end ?? 0,
          confidence: Math.exp(logprob ?? 0),
        }));
      const onlyEvents = words.length === 0 && reply.words?.some((word) => word.type === 'audio_event');
      return {
        text: onlyEvents ? '' : reply.text,
        words,
        language: fromThreeLetters(reply.language_code ?? ''),
      };
    };
  };
