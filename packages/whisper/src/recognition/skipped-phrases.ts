// Finds the short phrases that Whisper skipped, above all in another voice, by where its tokens attended.
import type { RecognitionRequest } from '@saywire/engine';
import {
  addsWords,
  endsSentence,
  LEAST_PHRASE_SECONDS,
  speechBetween,
  partOf,
} from '@saywire/engine/toolkit';
import { samplesToSeconds } from '@saywire/protocol';
import { POSITIONS_PER_SECOND } from '../checkpoint/model-spec.js';
import type { Vocabulary } from '../checkpoint/vocabulary.js';
import { meanLogProbability, type DecodedToken } from '../decoding/decoded-token.js';
import { groupWords, type TokenWord } from '../decoding/words.js';
import { findFault, type Decoded } from './judge.js';
import { inLanguageOf } from './language-change.js';
import type { ModelRunner } from './model-runner.js';

const MOST_PHRASES = 3;
/** The voice detector hears soft sounds late and lets them go early. */
const MARGIN_SECONDS = 0.2;
/** The model left this sound out once, so it must be surer of it than of a line's only words. */
const LEAST_LOG_PROBABILITY = -1;
const MOST_NO_SPEECH = 0.4;

export interface Phrase {
  start: number;
  end: number;
  /** How many of the line's tokens come before it. */
  at: number;
}

const timesOf = ({ tokens, sounded }: TokenWord): number[] =>
  tokens.slice(0, sounded).map(({ focus }) => focus / POSITIONS_PER_SECOND);

export function skippedPhrases(
  tokens: readonly DecodedToken[],
  { speech = [], pcm, task }: RecognitionRequest,
  vocabulary: Vocabulary,
): Phrase[] {
  const words = groupWords(tokens, vocabulary);
  if (task === 'translate' || !words.some(({ sounded }) => sounded > 0)) return [];
  const times = words.flatMap(timesOf);
  const seconds = samplesToSeconds(pcm.length);
  const phrases: Phrase[] = [];
  for (let i = 0, at = 0, passed = 0; i <= words.length; i++) {
    const before = words[i - 1];
    at += before?.tokens.length ?? 0;
    passed += before?.sounded ?? 0;
    if (before && i < words.length && !endsSentence(before.text)) continue;
    const [from, to] = [Math.max(-1, ...times.slice(0, passed)), Math.min(Infinity, ...times.slice(passed))];
    const first = speech.findIndex(([start]) => start > from);
    const last = speech.findLastIndex(([, end]) => end < to);
    if (first < 0 || last < first) continue;
    const [start, end] = [speech[first]![0], speech[last]![1]];
    if (speechBetween(speech, start, end) < LEAST_PHRASE_SECONDS) continue;
    phrases.push({
      start: Math.max(start - MARGIN_SECONDS, speech[first - 1]?.[1] ?? 0),
      end: Math.min(end + MARGIN_SECONDS, speech[last + 1]?.[0] ?? seconds),
      at,
    });
  }
  return phrases.slice(0, MOST_PHRASES);
}

/** A token of a phrase that was heard alone, on the clock of its line. */
function onLine(token: DecodedToken, { start }: Phrase, positions: number): DecodedToken {
  const offset = Math.min(positions, Math.round(start * POSITIONS_PER_SECOND));
  const attention = new Float32Array(positions);
  attention.set(token.attention.subarray(0, positions - offset), offset);
  return { ...token, attention, focus: token.focus + offset };
}

/** Hears each skipped phrase by itself, and puts those that hold new words among the tokens. */
export async function withSkippedPhrases(
  runner: ModelRunner,
  decoded: Decoded,
  tokens: readonly DecodedToken[],
  request: RecognitionRequest,
): Promise<readonly DecodedToken[]> {
  const { vocabulary } = runner;
  const spell = (some: readonly DecodedToken[]): string => vocabulary.decode(some.map(({ id }) => id));
  let all = tokens;
  for (const phrase of skippedPhrases(tokens, request, vocabulary).reverse()) {
    const part = { ...inLanguageOf(decoded, partOf(request, phrase.start, phrase.end)), prompt: undefined };
    const heard = await runner.decode(part, runner.windows.final);
    const text = spell(heard.tokens);
    const isSure =
      meanLogProbability(heard.tokens) > LEAST_LOG_PROBABILITY &&
      heard.noSpeechProbability < MOST_NO_SPEECH &&
      !findFault(heard, text, part);
    // Attention can stray from words that were written all the same.
    if (!isSure || !addsWords(text, spell(tokens.slice(0, phrase.at)), spell(tokens.slice(phrase.at))))
      continue;
    runner.onRetry('skipped-phrase');
    const positions = tokens[0]!.attention.length;
    all = all.toSpliced(phrase.at, 0, ...heard.tokens.map((token) => onLine(token, phrase, positions)));
  }
  return all;
}
