// The default is two models: Parakeet for the languages that it knows, and Whisper behind it. Parakeet cannot be
// told which language to expect, does not say which it heard, and now and then leaves speech out. This gets one
// line's text from the two.
import type { Recognition, RecognitionRequest } from '@saywire/engine';
import { partOf, shiftWords, spliceWords } from '@saywire/engine/toolkit';
import { samplesToSeconds, textOf } from '@saywire/protocol';
import {
  doubtfulParts,
  isInOtherLanguage,
  isSureOfLanguage,
  isUnsure,
  prefersWhisper,
  speechSeconds,
  wordsOutside,
  type DetectedLanguage,
} from './fallback-checks.js';

/** Whisper is asked for the language once a line has this much speech, and hears at most so much of it. */
const DETECT_AFTER_SPEECH_SECONDS = 1.5;
const DETECT_FROM_SECONDS = 4;
/** Bounds what a line full of laughter or crosstalk can cost. */
const MOST_PARTS = 4;

export type Model = 'parakeet' | 'whisper';

/** What is known of one line, from request to request. */
export interface LineRoute {
  model: Model;
  spoken?: DetectedLanguage | undefined;
  isDetecting?: boolean;
  /** Whisper's reading of each doubtful part, so that the release does not wait for what an early final has asked. */
  parts?: Map<string, Recognition>;
}

/** How one task reaches the two models. */
export interface Models {
  /** The languages that Parakeet knows. */
  known: readonly string[];
  ask(model: Model, request: RecognitionRequest): Promise<Recognition>;
  /** Asks Whisper without holding up this request, or being cancelled with it. */
  askAside(request: RecognitionRequest, onResult: (recognition: Recognition | undefined) => void): void;
}

const languageRequest = (request: RecognitionRequest): RecognitionRequest => ({
  ...partOf(request, 0, DETECT_FROM_SECONDS),
  quality: 'partial',
  languageOnly: true,
});

const detectedIn = ({ language, confidence = 1 }: Recognition): DetectedLanguage | undefined =>
  language === undefined ? undefined : { language, confidence };

/** Has Whisper hear the parts of a line that Parakeet left out or guessed at. */
async function mendParts(
  line: LineRoute,
  heard: Recognition,
  request: RecognitionRequest,
  models: Models,
): Promise<Recognition> {
  let words = heard.words ?? [];
  const parts = doubtfulParts(words, request.speech ?? [], samplesToSeconds(request.pcm.length));
  for (const part of parts.slice(0, MOST_PARTS)) {
    const { start, end } = part;
    const asked = { ...partOf(request, start, end), words: true, languageHint: heard.language };
    const key = [start, end].join();
    const second = line.parts?.get(key) ?? (await models.ask('whisper', asked));
    (line.parts ??= new Map()).set(key, second);
    if (!second.words?.length || !prefersWhisper(part, second, asked, models.known)) continue;
    words = spliceWords(wordsOutside(words, part), shiftWords(second.words, start), part);
  }
  return words === heard.words ? heard : { ...heard, words, text: textOf(words) };
}

/** Has Whisper detect the language while the person speaks, so that the final need not wait for that. */
function detectLanguage(line: LineRoute, request: RecognitionRequest, models: Models): void {
  const isAsked = request.language !== undefined || line.spoken !== undefined || line.isDetecting;
  if (isAsked || speechSeconds(request) < DETECT_AFTER_SPEECH_SECONDS) return;
  line.isDetecting = true;
  models.askAside(languageRequest(request), (detected) => {
    line.isDetecting = false;
    line.spoken ??= detected && detectedIn(detected);
    if (line.spoken && !models.known.includes(line.spoken.language)) line.model = 'whisper';
  });
}

/** `whisper` gives that model's text for the whole line. */
async function checkFinal(
  line: LineRoute,
  request: RecognitionRequest,
  { heard, whisper }: { heard: Recognition; whisper(): Promise<Recognition> },
  models: Models,
): Promise<Recognition> {
  const { known } = models;
  const handOver = (second: Recognition): Recognition => {
    if (second.text && !known.includes(second.language ?? '')) line.model = 'whisper';
    return second;
  };
  const keep = (spoken: string | undefined): Promise<Recognition> => {
    const fitting = known.find((code) => code === spoken && heard.writtenIn?.includes(code));
    const language = request.language ?? fitting ?? heard.language ?? request.languages?.[0] ?? 'en';
    return mendParts(line, { ...heard, language }, request, models);
  };
  if (!heard.text) return handOver(await whisper());
  if (!line.spoken && !isUnsure(heard) && !isSureOfLanguage(heard, request)) {
    line.spoken = detectedIn(await models.ask('whisper', languageRequest(request)));
  }
  const isOther = isInOtherLanguage(heard, request, line.spoken, known);
  if (!isOther && !isUnsure(heard)) return keep(heard.language ? undefined : line.spoken?.language);

  const second = await whisper();
  // Whisper has now heard the whole line, and may agree on the language after all.
  const stillOther = isOther && !heard.writtenIn?.includes(second.language ?? '');
  const isBetter =
    (stillOther && second.text) || (isUnsure(heard) && prefersWhisper(heard, second, request, known));
  return isBetter ? handOver(second) : keep(second.language);
}

/** The text for one request of a line, which `first.model` has already heard. */
export async function recognizeByRoute(
  line: LineRoute,
  request: RecognitionRequest,
  first: { model: Model; heard: Recognition },
  models: Models,
): Promise<Recognition> {
  const { model, heard } = first;
  const isFinal = request.quality === 'final';
  if (model === 'parakeet') {
    if (isFinal)
      return checkFinal(line, request, { heard, whisper: () => models.ask('whisper', request) }, models);
    detectLanguage(line, request, models);
    return heard;
  }
  const { text, language = '' } = heard;
  if (!models.known.includes(language) || (!text && !isFinal)) return heard;
  Object.assign(line, { model: 'parakeet', spoken: { language, confidence: 1 } });
  if (!isFinal) return heard;
  return checkFinal(
    line,
    request,
    { heard: await models.ask('parakeet', request), whisper: async () => heard },
    models,
  );
}
