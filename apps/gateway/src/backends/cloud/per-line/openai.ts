import { joinTexts, toLanguageCode, type StartMessage, type Word } from '@saywire/protocol';
import { z } from 'zod';
import { unsupported } from '../failures.js';
import { echoesPrompt, whisperPrompt } from '../hints.js';
import { fixedLanguage, type Account, type Heard } from '../provider.js';
import type { PerLineProvider, Recognize } from './per-line-backend.js';
import { audioForm, post } from './post.js';

/** The only model of OpenAI's that translates or gives times. */
const OPENAI_WHISPER = 'whisper-1';

const segmentSchema = z.object({
  text: z.string(),
  avg_logprob: z.number().default(0),
  no_speech_prob: z.number().default(0),
});
const replySchema = z.object({
  text: z.string(),
  language: z.string().nullish(),
  segments: z.array(segmentSchema).nullish(),
  words: z.array(z.object({ word: z.string(), start: z.number(), end: z.number() })).nullish(),
});

/** Whisper's own rule for text that it made up over noise. */
const isInvented = (segment: z.infer<typeof segmentSchema>): boolean =>
  segment.no_speech_prob > 0.6 && segment.avg_logprob < -1;

/** The timed words come bare, and ours keep their punctuation. */
function withPunctuation(words: Word[], text: string): Word[] {
  const written = text.trim().split(/\s+/);
  const match = written.length === words.length && words.every((word, i) => written[i]!.includes(word.text));
  return match ? words.map((word, i) => ({ ...word, text: written[i]! })) : words;
}

function toHeard({ text, language, segments, words }: z.infer<typeof replySchema>): Heard {
  const heard: Heard = { text, language: toLanguageCode(language ?? '') };
  if (segments?.length) {
    if (segments.every(isInvented)) return { text: '' };
    heard.text ||= joinTexts(segments.map((segment) => segment.text.trim()));
    heard.confidence = Math.exp(segments.reduce((sum, s) => sum + s.avg_logprob, 0) / segments.length);
  }
  const confidence = heard.confidence ?? 1;
  const timed = words?.map(({ word, start, end }) => ({ text: word.trim(), start, end, confidence }));
  return { ...heard, words: timed && withPunctuation(timed, text) };
}

function recognizer(account: Account, start: StartMessage, model: string): Recognize {
  const translate = start.task === 'translate';
  const verbose = !model.startsWith('gpt-');
  const language = translate ? undefined : fixedLanguage(start);
  const fields = {
    model,
    language,
    response_format: verbose ? 'verbose_json' : 'json',
    'timestamp_granularities[]': verbose && start.words && !translate ? ['word', 'segment'] : [],
  };
  const ask = (pcm: Buffer, signal: AbortSignal, prompt: string): Promise<Heard> =>
    post(account, {
      path: translate ? '/audio/translations' : '/audio/transcriptions',
      headers: { authorization: `Bearer ${account.key}` },
      body: audioForm(pcm, { ...fields, prompt }),
      reply: replySchema,
      signal,
    }).then(toHeard);

  const prompt = model.includes('diarize') ? '' : whisperPrompt(start);
  return async (pcm, signal) => {
    const heard = await ask(pcm, signal, prompt);
    if (!echoesPrompt(heard.text, prompt)) return heard;
    // The words may really have been said. Only asking without the prompt can tell.
    const unprompted = await ask(pcm, signal, '');
    const ratio = unprompted.text.trim().length / heard.text.trim().length;
    return ratio > 0.6 && ratio < 1.6 ? heard : unprompted;
  };
}

export const openAi =
  (account: Account<'openai'>): PerLineProvider =>
  (start) => {
    const needsWhisper = account.model.startsWith('gpt-') && (start.task === 'translate' || start.words);
    return recognizer(account, start, needsWhisper ? OPENAI_WHISPER : account.model);
  };

export const groq =
  (account: Account<'groq'>): PerLineProvider =>
  (start) => {
    if (start.task === 'translate') throw unsupported(account, 'translate');
    return recognizer(account, start, account.model);
  };
