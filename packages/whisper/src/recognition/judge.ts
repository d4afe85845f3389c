// Decides whether a decoded line can be trusted.
import type { RecognitionRequest } from '@saywire/engine';
import type { Gap } from '@saywire/engine/toolkit';
import { lettersOf, samplesToSeconds } from '@saywire/protocol';
import { POSITIONS_PER_SECOND } from '../checkpoint/model-spec.js';
import { widestGap } from '../decoding/coverage.js';
import { meanLogProbability } from '../decoding/decoded-token.js';
import { findRepetition } from '../decoding/loops.js';
import type { Sequence } from '../decoding/sequence.js';
import { wordConfidence, type TokenWord } from '../decoding/words.js';

export type Decoded = Pick<Sequence, 'tokens' | 'ending' | 'language' | 'noSpeechProbability'> &
  Partial<Pick<Sequence, 'audio' | 'languageShares'>>;
export type Fault = 'loop' | 'token-cap' | 'missed-speech' | 'shorter-than-partial';

/** Longer than any one token lasts, even in slow speech. */
const MISSED_SPEECH_SECONDS = 1.5;
/** A translation does not follow the audio word by word. */
const MISSED_IN_TRANSLATION_SECONDS = 4;
/** A word this close to the end of unfinished audio may be only the start of another. */
const UNFINISHED_SECONDS = 0.25;
const LEAST_PARTIAL_CONFIDENCE = 0.5;

/**
 * The model is unsure of its words, and doubts that there is speech. How much doubt that takes depends on the voice
 * detector: a lone word often scores 0.6, so a sure detector is believed, while a sneeze that barely opened a line
 * needs none. With no detector this is Whisper's own rule.
 */
export function isSilence(
  { noSpeechProbability, tokens }: Decoded,
  { voicePeak = 0.95 }: RecognitionRequest,
): boolean {
  return meanLogProbability(tokens) < -1 && noSpeechProbability > 4 * (voicePeak - 0.8);
}

/** "8, 8." is no exact repeat of tokens, and attention is too vague on so little audio to say if it was spoken. */
const isOnePhraseRepeated = (text: string): boolean =>
  /^(.+? )\1+$/u.test(`${text.split(/\s+/).map(lettersOf).filter(Boolean).join(' ')} `);

export function missedSpeech(
  { tokens }: Pick<Decoded, 'tokens'>,
  { speech = [], pcm, task }: RecognitionRequest,
): Gap | undefined {
  const gap = widestGap(tokens, speech, samplesToSeconds(pcm.length));
  return gap.speechSeconds > (task === 'translate' ? MISSED_IN_TRANSLATION_SECONDS : MISSED_SPEECH_SECONDS)
    ? gap
    : undefined;
}

/** Why a final from a shortened window should be made again on the full one. */
export function findFault(decoded: Decoded, text: string, request: RecognitionRequest): Fault | undefined {
  const { tokens, ending } = decoded;
  if (ending === 'cap') return 'token-cap';
  const repetition = findRepetition(tokens);
  if (repetition && tokens.length - repetition.keep > 1) return 'loop';
  if (isOnePhraseRepeated(text) && tokens.length < 16) return 'loop';
  if (isSilence(decoded, request)) return undefined;
  if (missedSpeech(decoded, request)) return 'missed-speech';
  const drafted = request.draft?.tokens.length ?? 0;
  return tokens.length < drafted * 0.6 && drafted - tokens.length > 4 ? 'shorter-than-partial' : undefined;
}

/** Whisper completes whatever it hears the start of, so a partial leaves off the words that it is guessing. */
export function sureWords(words: readonly TokenWord[], seconds: number): TokenWord[] {
  const isSure = (word: TokenWord): boolean =>
    wordConfidence(word) >= LEAST_PARTIAL_CONFIDENCE &&
    word.tokens
      .slice(0, word.sounded)
      .every(({ focus }) => focus / POSITIONS_PER_SECOND < seconds - UNFINISHED_SECONDS);
  return words.slice(0, words.findLastIndex(isSure) + 1);
}
