// When Parakeet's text for a line should not be taken as it is.
import type { Recognition, RecognitionRequest } from '@saywire/engine';

/** Whisper's view of a line's language. */
export interface Spoken {
  language: string;
  confidence: number;
}

export type Doubt = 'no-words' | 'other-language';

const SURE_CONFIDENCE = 0.85;
const SURE_WORDS = 5;
const SURE_LANGUAGE = 0.5;

const isSure = ({ confidence = 0, words = [] }: Recognition): boolean =>
  confidence >= SURE_CONFIDENCE && words.length >= SURE_WORDS;

/** Whether the language needs no asking: it is given, or the text is plainly in the one that was expected. */
export function isSureOfLanguage(
  heard: Recognition,
  { language, languageHint = 'en' }: RecognitionRequest,
): boolean {
  return language !== undefined || (isSure(heard) && heard.writtenIn?.[0] === languageHint);
}

export function doubtsText(
  heard: Recognition,
  { language, languages }: RecognitionRequest,
  spoken: Spoken | undefined,
  known: readonly string[],
): Doubt | undefined {
  if (!heard.text) return 'no-words';
  const couldBe = (code: string): boolean =>
    known.includes(code) && (heard.writtenIn?.includes(code) ?? true);
  const allowed = language ? [language] : languages;
  if (allowed && !allowed.some(couldBe)) return 'other-language';
  if (language || !spoken || couldBe(spoken.language)) return undefined;
  if (isSure(heard) && known.includes(spoken.language)) return undefined;
  return spoken.confidence >= SURE_LANGUAGE || (heard.confidence ?? 0) < SURE_CONFIDENCE
    ? 'other-language'
    : undefined;
}
