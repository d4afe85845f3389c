// When Parakeet's text should not be taken as it is, and when Whisper's is the better one.
import type { Recognition, RecognitionRequest } from '@saywire/engine';
import { missedSpeech, speechBetween, type Gap, type SpeechSpans } from '@saywire/engine/toolkit';
import { samplesToSeconds, type Word } from '@saywire/protocol';

/** Whisper's view of a line's language. */
export interface DetectedLanguage {
  language: string;
  confidence: number;
}

/** Parakeet's confidence is mostly above the first in its own languages, and below the second in others or in noise. */
const SURE_CONFIDENCE = 0.85;
const UNSURE_CONFIDENCE = 0.6;
/** Fewer words do not show their language, and Parakeet itself may take them for another. */
const SURE_WORDS = 5;
/** Whisper guesses wildly at the language of a word or two, and mostly shows it. */
const SURE_LANGUAGE = 0.7;
/** Less speech than this shows neither its language nor whether Parakeet guessed at it. */
const LEAST_JUDGED_SECONDS = 1.2;
/** A speaker who changes language stops for at least this long. */
const PHRASE_PAUSE_SECONDS = 0.25;

const isSure = ({ confidence = 0, words = [] }: Recognition): boolean =>
  confidence >= SURE_CONFIDENCE && words.length >= SURE_WORDS;

export const speechSeconds = ({ speech, pcm }: RecognitionRequest): number =>
  speech ? speechBetween(speech, 0, Infinity) : samplesToSeconds(pcm.length);

export const isUnsure = ({ confidence = 0 }: Pick<Recognition, 'confidence'>): boolean =>
  confidence < UNSURE_CONFIDENCE;

/** Whether the language needs no asking: it is given, or the text is plainly in the one that was expected. */
export function isSureOfLanguage(
  heard: Recognition,
  { language, languageHint = 'en' }: RecognitionRequest,
): boolean {
  return language !== undefined || (isSure(heard) && heard.writtenIn?.[0] === languageHint);
}

/** Whether the text is in another language than the one that was asked for, or that was spoken. */
export function isInOtherLanguage(
  heard: Recognition,
  { language, languages }: RecognitionRequest,
  spoken: DetectedLanguage | undefined,
  known: readonly string[],
): boolean {
  const couldBe = (code: string): boolean =>
    known.includes(code) && (heard.writtenIn?.includes(code) ?? true);
  const allowed = language ? [language] : languages;
  if (allowed && !allowed.some(couldBe)) return true;
  if (!spoken || spoken.confidence < SURE_LANGUAGE || couldBe(spoken.language)) return false;
  // A long, sure text shows which of its own languages Parakeet heard. It cannot show one that it does not know.
  return !isSure(heard) || !known.includes(spoken.language);
}

/** For audio that Parakeet is unsure of. Whisper is also the better judge of whether it holds words at all. */
export function prefersWhisper(
  parakeet: Pick<Recognition, 'confidence'>,
  { text, language = '', confidence = 0 }: Recognition,
  request: RecognitionRequest,
  known: readonly string[],
): boolean {
  const isForeign = !known.includes(language) && speechSeconds(request) >= LEAST_JUDGED_SECONDS;
  return !text || isForeign || confidence > (parakeet.confidence ?? 0);
}

/** A stretch of a line for Whisper to hear. `confidence` is that of Parakeet's words in it, if it has any. */
export type DoubtfulPart = Gap & { confidence?: number };

export const wordsOutside = (words: readonly Word[], { start, end }: Gap): Word[] =>
  words.filter((word) => word.start < start || word.start >= end);

function unsurePhrases(words: readonly Word[], speech: SpeechSpans, seconds: number): DoubtfulPart[] {
  const cuts = speech.slice(1).flatMap(([start], i) => {
    const previousEnd = speech[i]![1];
    return start - previousEnd >= PHRASE_PAUSE_SECONDS ? (previousEnd + start) / 2 : [];
  });
  return [...cuts, seconds].flatMap((end, i) => {
    const start = cuts[i - 1] ?? 0;
    const own = words.filter((word) => word.start >= start && word.start < end);
    const confidence = Math.exp(own.reduce((sum, word) => sum + Math.log(word.confidence), 0) / own.length);
    const part = { start, end, speechSeconds: speechBetween(speech, start, end), confidence };
    return own.length > 0 && part.speechSeconds >= LEAST_JUDGED_SECONDS && isUnsure(part) ? part : [];
  });
}

/** The phrases that Parakeet guessed at, as it does in a language that it lacks, and other speech that it left out. */
export function doubtfulParts(words: readonly Word[], speech: SpeechSpans, seconds: number): DoubtfulPart[] {
  const phrases = unsurePhrases(words, speech, seconds);
  const gaps = missedSpeech(
    [...words, ...phrases].sort((a, b) => a.start - b.start),
    speech,
    seconds,
  );
  const isApart = (gap: Gap): boolean =>
    phrases.every(({ start, end }) => gap.end <= start || gap.start >= end);
  return [...phrases, ...gaps.filter(isApart)].sort((a, b) => b.speechSeconds - a.speechSeconds);
}
