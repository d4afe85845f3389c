import type { Recognition, RecognitionRequest } from '@saywire/engine';
import { joinTexts, samplesToSeconds } from '@saywire/protocol';
import type { Vocabulary } from '../checkpoint/vocabulary.js';
import { meanLogProbability, type DecodedToken } from '../decoding/decoded-token.js';
import { findLoop, findRepetition } from '../decoding/loops.js';
import { groupWords, timeWords } from '../decoding/words.js';
import { FULL_WINDOW, type WindowShape } from '../features/window.js';
import { distance } from 'fastest-levenshtein';
import { findFault, isSilence, lettersOf, missedSpeech, sureWords, type Decoded } from './judge.js';
import { tailOf, toDraft } from './partial-tail.js';
import { splitAtGap } from './split-request.js';

/** A line is cut in two at most this many times over, which bounds what a hopeless one can cost. */
const MOST_SPLITS = 2;

export type LineText = Omit<Recognition, 'stats'>;

export interface LineRecognizer {
  decode(request: RecognitionRequest, window: WindowShape): Promise<Decoded>;
  vocabulary: Vocabulary;
  windows: Record<RecognitionRequest['quality'], WindowShape>;
  /** Other work is waiting for the same cores. */
  busy?: boolean;
  /** Told why an attempt was thrown away. */
  onRetry(reason: string): void;
}

function toText(
  decoded: Decoded,
  kept: readonly DecodedToken[],
  request: RecognitionRequest,
  vocabulary: Vocabulary,
): LineText {
  const { language } = decoded;
  const seconds = samplesToSeconds(request.pcm.length);
  const all = groupWords(kept, vocabulary);
  const words = request.quality === 'partial' ? sureWords(all, seconds) : all;
  const spoken = !isSilence(decoded, request) && words.some((word) => word.sounded > 0);
  const draft = toDraft(language, kept);
  if (!spoken) return { text: '', language, draft, ...(request.words && { words: [] }) };
  return {
    text: words
      .map((word) => word.text)
      .join('')
      .trim(),
    language,
    confidence: Math.exp(meanLogProbability(words.flatMap((word) => word.tokens))),
    draft,
    ...(request.words && { words: timeWords(words, seconds, request.speech ?? []) }),
  };
}

function joinParts(first: LineText, second: LineText, offset: number): LineText {
  const later = second.words?.map((word) => ({
    ...word,
    start: word.start + offset,
    end: word.end + offset,
  }));
  const confidences = [first, second].flatMap((part) => part.confidence ?? []);
  return {
    text: joinTexts([first.text, second.text]),
    language: first.language,
    confidence: confidences.length > 0 ? Math.min(...confidences) : undefined,
    words: first.words && later && [...first.words, ...later],
  };
}

/** The last resort: a loop is cut off, and speech that is still missing is recognised apart from the rest. */
async function onFullWindow(
  recognizer: LineRecognizer,
  request: RecognitionRequest,
  splits: number,
): Promise<LineText> {
  const decoded = await recognizer.decode(request, FULL_WINDOW);
  const tokens = decoded.tokens.slice(0, findLoop(decoded.tokens)?.keep);
  const gap =
    splits < MOST_SPLITS && !isSilence(decoded, request) ? missedSpeech({ tokens }, request) : undefined;
  if (!gap) return toText(decoded, tokens, request, recognizer.vocabulary);

  recognizer.onRetry('split');
  const [first, second] = splitAtGap({ ...request, language: decoded.language }, gap);
  const texts = await Promise.all([
    onFullWindow(recognizer, first, splits + 1),
    onFullWindow(recognizer, second, splits + 1),
  ]);
  return joinParts(...texts, samplesToSeconds(first.pcm.length));
}

async function decodeThriftily(
  recognizer: LineRecognizer,
  request: RecognitionRequest,
  window: WindowShape,
): Promise<Decoded> {
  const tail = recognizer.busy && request.quality === 'partial' ? tailOf(request) : undefined;
  return tail?.join(await recognizer.decode(tail.request, window)) ?? recognizer.decode(request, window);
}

/** Tries the shortened window, and for a final falls back on the full one if the result fails a check. */
async function onBestWindow(recognizer: LineRecognizer, request: RecognitionRequest): Promise<LineText> {
  const window = recognizer.windows[request.quality];
  if (window === FULL_WINDOW && request.quality === 'final') return onFullWindow(recognizer, request, 0);

  const decoded = await decodeThriftily(recognizer, request, window);
  const { tokens, language } = decoded;
  const text = recognizer.vocabulary.decode(tokens.map(({ id }) => id));
  const fault = request.quality === 'final' ? findFault(decoded, text, request) : undefined;
  const kept = tokens.slice(
    0,
    fault || request.quality === 'partial' ? findRepetition(tokens)?.keep : undefined,
  );
  if (!fault) return toText(decoded, kept, request, recognizer.vocabulary);

  recognizer.onRetry(fault);
  return onFullWindow(recognizer, { ...request, draft: { language, tokens: kept.map(({ id }) => id) } }, 0);
}

/** Whisper may repeat its prompt instead of listening. Text found in the prompt must be heard without it too. */
export async function recognizeLine(
  recognizer: LineRecognizer,
  request: RecognitionRequest,
): Promise<LineText> {
  const line = await onBestWindow(recognizer, request);
  const letters = lettersOf(line.text);
  if (!letters || !lettersOf(request.prompt ?? '').includes(letters)) return line;
  const unprompted = await onBestWindow(recognizer, { ...request, prompt: undefined });
  if (distance(letters, lettersOf(unprompted.text)) <= letters.length / 2) return line;
  recognizer.onRetry('prompt-echo');
  return unprompted;
}
