// The default is two models: Parakeet for the languages that it knows, and Whisper behind it. Parakeet cannot be told
// a language, does not say which it heard, and now and then leaves speech out. This gets one line's text from the two.
import type { Recognition, RecognitionRequest } from '@saywire/engine';
import { missedSpeech, speechBetween, speechWithin, spliceWords, type Gap } from '@saywire/engine/toolkit';
import { joinTexts, samplesToSeconds, secondsToSamples, type Word } from '@saywire/protocol';
import { doubtsText, isSureOfLanguage, type Spoken } from './doubts.js';

/** Whisper is asked for the language once a line has this much speech, and hears at most so much of it. */
const TELLING_SPEECH_SECONDS = 1.5;
const TOLD_FROM_SECONDS = 4;
/** Bounds what a line full of laughter or crosstalk can cost. */
const MOST_GAPS = 3;

export type Model = 'parakeet' | 'whisper';

/** What is known of one line, from request to request. */
export interface LineRoute {
  model: Model;
  spoken?: Spoken | undefined;
  isBeingTold?: boolean;
}

export interface Models {
  /** The languages that Parakeet knows. */
  known: readonly string[];
  ask(model: Model, request: RecognitionRequest): Promise<Recognition>;
  /** Asks Whisper without holding up this request, or being cancelled with it. */
  askAside(request: RecognitionRequest, onResult: (recognition: Recognition | undefined) => void): void;
}

const secondsOf = ({ pcm }: RecognitionRequest): number => samplesToSeconds(pcm.length);

function partOf(request: RecognitionRequest, start: number, end: number): RecognitionRequest {
  return {
    ...request,
    pcm: request.pcm.subarray(secondsToSamples(start), secondsToSamples(end)),
    speech: request.speech && speechWithin(request.speech, start, end),
    lineKey: undefined,
    draft: undefined,
  };
}

const languageQuestion = (request: RecognitionRequest): RecognitionRequest => ({
  ...partOf(request, 0, TOLD_FROM_SECONDS),
  quality: 'partial',
  languageOnly: true,
});

const spokenIn = ({ language, confidence = 1 }: Recognition): Spoken | undefined =>
  language === undefined ? undefined : { language, confidence };

/** Whisper's words for the speech that Parakeet has none for. */
async function fillGaps(
  heard: Recognition,
  request: RecognitionRequest,
  models: Models,
): Promise<Recognition> {
  let words = heard.words ?? [];
  const gaps = missedSpeech(words, request.speech ?? [], secondsOf(request));
  const hear = async ({ start, end }: Gap): Promise<Word[]> => {
    const part = { ...partOf(request, start, end), words: true, languageHint: heard.language };
    const found = (await models.ask('whisper', part)).words ?? [];
    return found.map((word) => ({ ...word, start: start + word.start, end: start + word.end }));
  };
  for (const gap of gaps.sort((a, b) => b.speechSeconds - a.speechSeconds).slice(0, MOST_GAPS)) {
    words = spliceWords(words, await hear(gap), gap);
  }
  return gaps.length > 0 ? { ...heard, words, text: joinTexts(words.map(({ text }) => text)) } : heard;
}

function followPartial(
  line: LineRoute,
  heard: Recognition,
  request: RecognitionRequest,
  models: Models,
): Recognition {
  const speechSeconds = speechBetween(request.speech ?? [], 0, Infinity);
  const isAsked = request.language !== undefined || line.spoken !== undefined || line.isBeingTold;
  if (!isAsked && speechSeconds >= TELLING_SPEECH_SECONDS) {
    line.isBeingTold = true;
    models.askAside(languageQuestion(request), (told) => {
      line.isBeingTold = false;
      line.spoken ??= told && spokenIn(told);
      if (line.spoken && !models.known.includes(line.spoken.language)) line.model = 'whisper';
    });
  }
  return { ...heard, language: heard.language ?? line.spoken?.language };
}

async function checkFinal(
  line: LineRoute,
  heard: Recognition,
  request: RecognitionRequest,
  models: Models,
): Promise<Recognition> {
  const { known } = models;
  if (heard.text && !line.spoken && !isSureOfLanguage(heard, request)) {
    line.spoken = spokenIn(await models.ask('whisper', languageQuestion(request)));
  }
  const doubt = doubtsText(heard, request, line.spoken, known);
  if (!doubt) {
    const language =
      heard.language ?? (known.includes(line.spoken?.language ?? '') ? line.spoken?.language : 'en');
    return fillGaps({ ...heard, language }, request, models);
  }
  const second = await models.ask('whisper', request);
  // Whisper has now heard the whole line. If it agrees on the language after all, the better model's text stands.
  const agrees = doubt === 'other-language' && heard.writtenIn?.includes(second.language ?? '');
  if (agrees) return fillGaps({ ...heard, language: second.language }, request, models);
  if (second.text && !known.includes(second.language ?? '')) line.model = 'whisper';
  return second;
}

/** The text for one request of a line. `first` is the model that the request has already been given to. */
export async function recognizeByRoute(
  line: LineRoute,
  request: RecognitionRequest,
  first: { model: Model; heard: Recognition },
  models: Models,
): Promise<Recognition> {
  let { heard } = first;
  if (first.model === 'whisper') {
    if (!heard.text || !models.known.includes(heard.language ?? '')) return heard;
    Object.assign(line, { model: 'parakeet', spoken: { language: heard.language, confidence: 1 } });
    if (request.quality === 'partial') return heard;
    heard = await models.ask('parakeet', request);
  }
  return request.quality === 'partial'
    ? followPartial(line, heard, request, models)
    : checkFinal(line, heard, request, models);
}
