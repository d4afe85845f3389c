// Whisper writes a window in one language, and skips or garbles speech in any other. To find such speech, the decoder
// is asked for the language of each stretch of the line with the rest hidden, which needs no new run of the encoder.
import type { RecognitionRequest } from '@saywire/engine';
import { speechBetween, type SpeechSpans } from '@saywire/engine/toolkit';
import { samplesToSeconds } from '@saywire/protocol';
import { POSITIONS_PER_SECOND } from '../checkpoint/model-spec.js';
import { meanLogProbability } from '../decoding/decoded-token.js';
import type { LanguageShares } from '../decoding/language.js';
import { onlyBetween } from '../running/encoder-run.js';
import { isSilence, type Decoded } from './judge.js';
import type { ModelRunner } from './model-runner.js';
import { cutBetween } from './split-request.js';

/** On a line in one language, no other usually gets this much of the chosen one's probability. */
const RIVAL_ODDS = 0.02;
/** Speech that is written in the wrong language gives a run of unsure tokens. */
const UNSURE_RUN = { tokens: 6, logProbability: -0.8 };
/** A shorter stretch says little about its language, and a longer one may hold a change. */
const STRETCH_SECONDS = { least: 0.6, most: 4 };
const MOST_STRETCHES = 16;
/** Another language must be this likely in some stretch, and lead the line's own for this many seconds of speech. */
const SURE_SHARE = 0.9;
const LEAST_LEAD_SECONDS = 1;
/** A part with less speech keeps its line's language. Scraps of sound are taken for all kinds of languages. */
const OWN_LANGUAGE_SECONDS = 2.5;
/** With fewer tokens than this for each second, speech was skipped and not written. */
const WRITTEN_TOKENS_PER_SECOND = 1.5;
/** Mumbling and people who talk at once come out in any language, but less surely than this. */
const LEAST_UNNAMED_CONFIDENCE = 0.6;
const CUT_REACH_SECONDS = 0.25;

export interface OtherLanguage {
  language: string;
  start: number;
  end: number;
  /** An accent can pass for another language. Then the first text is the surer one, and stays. */
  confidenceToBeat: number;
}

/** Whether the decoding shows a sign of a second language, other than speech that it missed. */
export function doubtsLanguage({ language, languageShares: shares, tokens }: Decoded): boolean {
  if (!shares) return false;
  const isRival = ([code, share]: [string, number]): boolean =>
    code !== language && share > RIVAL_ODDS * shares.get(language)!;
  const startsUnsureRun = (_: unknown, i: number): boolean =>
    i + UNSURE_RUN.tokens <= tokens.length &&
    meanLogProbability(tokens.slice(i, i + UNSURE_RUN.tokens)) < UNSURE_RUN.logProbability;
  return [...shares].some(isRival) || tokens.some(startsUnsureRun);
}

/** The speech in stretches that end at pauses where they can. A short one joins its nearer neighbour. */
export function stretchesOf(speech: SpeechSpans): [number, number][] {
  const stretches = speech.flatMap(([start, end]) => {
    const count = Math.ceil((end - start) / STRETCH_SECONDS.most);
    const at = (piece: number): number => (piece === count ? end : start + (piece * (end - start)) / count);
    return Array.from({ length: count }, (_, piece): [number, number] => [at(piece), at(piece + 1)]);
  });
  while (stretches.length > 1) {
    const lengths = stretches.map(([start, end]) => end - start);
    const i = lengths.indexOf(Math.min(...lengths));
    if (lengths[i]! >= STRETCH_SECONDS.least && stretches.length <= MOST_STRETCHES) break;
    const pauseBefore = stretches[i]![0] - (stretches[i - 1]?.[1] ?? -Infinity);
    const pauseAfter = (stretches[i + 1]?.[0] ?? Infinity) - stretches[i]![1];
    const first = pauseBefore < pauseAfter ? i - 1 : i;
    stretches.splice(first, 2, [stretches[first]![0], stretches[first + 1]![1]]);
  }
  return stretches;
}

interface Run {
  language: string;
  first: number;
  last: number;
  leadSeconds: number;
}

/** The stretches in a row over which one language leads the line's own by most. */
function strongestRun(
  stretches: SpeechSpans,
  shares: readonly LanguageShares[],
  own: string,
): Run | undefined {
  const rivals = shares.flatMap((all) => [...all].filter(([, share]) => share >= SURE_SHARE));
  let best: Run | undefined;
  for (const language of new Set(rivals.map(([code]) => code))) {
    let [first, leadSeconds] = [0, 0];
    for (const [last, [start, end]] of stretches.entries()) {
      if (leadSeconds <= 0) [first, leadSeconds] = [last, 0];
      leadSeconds += (end - start) * (shares[last]!.get(language)! - shares[last]!.get(own)!);
      if (leadSeconds > (best?.leadSeconds ?? LEAST_LEAD_SECONDS))
        best = { language, first, last, leadSeconds };
    }
  }
  return best;
}

export async function findOtherLanguage(
  runner: ModelRunner,
  decoded: Decoded,
  request: RecognitionRequest,
): Promise<OtherLanguage | undefined> {
  const { audio, languageShares, tokens } = decoded;
  const seconds = samplesToSeconds(request.pcm.length);
  const speech = request.speech ?? [[0, seconds]];
  const stretches = stretchesOf(speech);
  if (!audio || !languageShares || stretches.length < 2 || isSilence(decoded, request)) return undefined;
  const shares = await Promise.all(
    stretches.map(([start, end]) => runner.languagesOf(onlyBetween(audio, start, end))),
  );
  const run = strongestRun(stretches, shares, decoded.language);
  if (!run || run.last - run.first + 1 === stretches.length) return undefined;

  const cutBefore = (i: number): number => {
    if (i === 0) return 0;
    if (i === stretches.length) return seconds;
    const [from, to] = [stretches[i - 1]![1], stretches[i]![0]];
    return from < to
      ? (from + to) / 2
      : cutBetween(request, from - CUT_REACH_SECONDS, to + CUT_REACH_SECONDS);
  };
  const [start, end] = [cutBefore(run.first), cutBefore(run.last + 1)];
  const written = tokens.filter(
    ({ focus }) => focus >= start * POSITIONS_PER_SECOND && focus < end * POSITIONS_PER_SECOND,
  );
  const wasWritten = written.length >= WRITTEN_TOKENS_PER_SECOND * speechBetween(speech, start, end);
  const firstConfidence = wasWritten ? Math.exp(meanLogProbability(written)) : 0;
  // Whoever names their languages expects changes, and Whisper can be very sure of a translation.
  const confidenceToBeat = request.languages?.length
    ? 0
    : Math.max(firstConfidence, LEAST_UNNAMED_CONFIDENCE);
  return { language: run.language, start, end, confidenceToBeat };
}

/** A part of a line starts from the line's language, and may overrule it if the languages are named or it has speech enough. */
export function inLanguageOf({ language }: Decoded, part: RecognitionRequest): RecognitionRequest {
  const mayDiffer =
    part.languages?.length || speechBetween(part.speech ?? [], 0, Infinity) >= OWN_LANGUAGE_SECONDS;
  return mayDiffer ? { ...part, languageHint: language } : { ...part, language };
}
