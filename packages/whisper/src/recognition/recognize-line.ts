import type { Recognition, RecognitionRequest } from '@saywire/engine';
import { padWithSilence, partOf, shiftWords } from '@saywire/engine/toolkit';
import { lettersOf, mainLanguage, samplesToSeconds, textOf, type Word } from '@saywire/protocol';
import { distance } from 'fastest-levenshtein';
import type { Vocabulary } from '../checkpoint/vocabulary.js';
import { meanLogProbability, type DecodedToken } from '../decoding/decoded-token.js';
import { findLoop, findRepetition } from '../decoding/loops.js';
import { groupWords, timeWords } from '../decoding/words.js';
import { FULL_WINDOW, type WindowShape } from '../features/window.js';
import { findFault, isSilence, missedSpeech, sureWords, type Decoded } from './judge.js';
import { doubtsLanguage, findOtherLanguage, inLanguageOf } from './language-change.js';
import type { ModelRunner } from './model-runner.js';
import { tailOf, toDraft } from './partial-tail.js';
import { skippedPhrases, withSkippedPhrases } from './skipped-phrases.js';
import { splitAtGap } from './split-request.js';

/** A line is cut at most this many times over, which bounds what a hopeless one can cost. */
const MOST_SPLITS = 2;
/** Whisper can take a word that starts on the line's first sample for a noise, which some silence in front cures. */
const BARE_WORD = { mostSeconds: 1, leastVoicePeak: 0.98, silenceSeconds: 0.3 };

export type LineText = Omit<Recognition, 'stats'>;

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

/** A final's text, with the phrases that the model passed over, and with the marks that it leaves out of Chinese. */
async function toFinalText(
  runner: ModelRunner,
  decoded: Decoded,
  kept: readonly DecodedToken[],
  request: RecognitionRequest,
): Promise<LineText> {
  const { audio, language } = decoded;
  if (!audio || isSilence(decoded, request)) return toText(decoded, kept, request, runner.vocabulary);
  let tokens = await withSkippedPhrases(runner, decoded, kept, request);
  if (language === 'zh' && request.task !== 'translate' && request.punctuate !== false)
    tokens = await runner.punctuate(audio, tokens, request.speech);
  // The next attempt at this line will leave the same things out, so the draft saves most without them.
  return { ...toText(decoded, tokens, request, runner.vocabulary), draft: toDraft(language, kept) };
}

/** The texts of parts that follow one another. The line gets the language that most of it is in. */
function joinParts(parts: readonly RecognitionRequest[], texts: readonly LineText[]): LineText {
  const words: Word[] = [];
  let offset = 0;
  const lines = texts.map(({ text, language, words: timed = [] }, i) => {
    words.push(...shiftWords(timed, offset));
    const duration = samplesToSeconds(parts[i]!.pcm.length);
    offset += duration;
    return { text, language, duration };
  });
  const confidences = texts.flatMap((part) => part.confidence ?? []);
  return {
    text: textOf(texts),
    language: mainLanguage(lines) ?? texts[0]!.language,
    confidence: confidences.length > 0 ? Math.min(...confidences) : undefined,
    ...(parts[0]!.words && { words }),
  };
}

/** The last resort: a loop is cut off, and speech that is still missing is recognised apart from the rest. */
async function fromFullWindow(
  runner: ModelRunner,
  decoded: Decoded,
  request: RecognitionRequest,
  splits: number,
): Promise<LineText> {
  const tokens = decoded.tokens.slice(0, findLoop(decoded.tokens)?.keep);
  const gap =
    splits < MOST_SPLITS && !isSilence(decoded, request) ? missedSpeech({ tokens }, request) : undefined;
  if (!gap) return toFinalText(runner, decoded, tokens, request);

  runner.onRetry('split');
  const parts = splitAtGap(request, gap).map((part) => inLanguageOf(decoded, part));
  const texts = await Promise.all(parts.map((part) => onFullWindow(runner, part, splits + 1)));
  return joinParts(parts, texts);
}

const onFullWindow = async (
  runner: ModelRunner,
  request: RecognitionRequest,
  splits: number,
): Promise<LineText> => fromFullWindow(runner, await runner.decode(request, FULL_WINDOW), request, splits);

/** Undefined unless a part of the line is in another language, and still is when it is heard alone. */
async function inEachLanguage(
  runner: ModelRunner,
  decoded: Decoded,
  request: RecognitionRequest,
  splits: number,
): Promise<LineText | undefined> {
  const other = await findOtherLanguage(runner, decoded, request);
  if (!other) return undefined;
  const foreign = { ...partOf(request, other.start, other.end), languageHint: undefined };
  const heard = await runner.decode(foreign, runner.windows.final);
  const isSurer = Math.exp(meanLogProbability(heard.tokens)) > other.confidenceToBeat;
  if (heard.language !== other.language || !isSurer) return undefined;

  runner.onRetry('language-change');
  const rest = (start: number, end: number): RecognitionRequest =>
    inLanguageOf(decoded, partOf(request, start, end));
  const parts = [rest(0, other.start), foreign, rest(other.end, samplesToSeconds(request.pcm.length))].filter(
    ({ pcm }) => pcm.length > 0,
  );
  const texts = await Promise.all(
    parts.map((part) => onBestWindow(runner, part, splits + 1, part === foreign ? heard : undefined)),
  );
  return joinParts(parts, texts);
}

async function decodeThriftily(
  runner: ModelRunner,
  request: RecognitionRequest,
  window: WindowShape,
): Promise<Decoded> {
  const tail = runner.busy && request.quality === 'partial' ? tailOf(request) : undefined;
  return tail?.join(await runner.decode(tail.request, window)) ?? runner.decode(request, window);
}

/** Tries the shortened window, and for a final falls back on the full one if the result fails a check. */
async function onBestWindow(
  runner: ModelRunner,
  request: RecognitionRequest,
  splits = 0,
  alreadyDecoded?: Decoded,
): Promise<LineText> {
  const window = runner.windows[request.quality];
  const decoded = alreadyDecoded ?? (await decodeThriftily(runner, request, window));
  const { tokens, language } = decoded;
  const unrepeated = (): DecodedToken[] => tokens.slice(0, findRepetition(tokens)?.keep);
  if (request.quality === 'partial') return toText(decoded, unrepeated(), request, runner.vocabulary);

  const fault = findFault(decoded, runner.vocabulary.decode(tokens.map(({ id }) => id)), request);
  const mayChangeLanguage =
    splits < MOST_SPLITS &&
    (fault || doubtsLanguage(decoded) || skippedPhrases(tokens, request, runner.vocabulary).length > 0);
  const mixed = mayChangeLanguage && (await inEachLanguage(runner, decoded, request, splits));
  if (mixed) return mixed;
  if (window === FULL_WINDOW) return fromFullWindow(runner, decoded, request, splits);
  if (!fault) return toFinalText(runner, decoded, tokens, request);

  runner.onRetry(fault);
  const draft = { language, tokens: unrepeated().map(({ id }) => id) };
  return onFullWindow(runner, { ...request, draft }, splits);
}

const isBareWord = ({ quality, pcm, voicePeak = 0 }: RecognitionRequest): boolean =>
  quality === 'final' &&
  samplesToSeconds(pcm.length) <= BARE_WORD.mostSeconds &&
  voicePeak >= BARE_WORD.leastVoicePeak;

async function afterSilence(runner: ModelRunner, request: RecognitionRequest): Promise<LineText> {
  const { silenceSeconds } = BARE_WORD;
  runner.onRetry('missed-speech');
  const pcm = padWithSilence(request.pcm, silenceSeconds);
  const speech = request.speech?.map(([from, to]): [number, number] => [
    from + silenceSeconds,
    to + silenceSeconds,
  ]);
  const line = await onBestWindow(runner, {
    ...request,
    pcm,
    speech,
    lineKey: undefined,
    draft: undefined,
  });
  return { ...line, words: line.words && shiftWords(line.words, -silenceSeconds), draft: undefined };
}

/** Whisper may repeat its prompt instead of listening. Text found in the prompt must be heard without it too. */
export async function recognizeLine(runner: ModelRunner, request: RecognitionRequest): Promise<LineText> {
  const line = await onBestWindow(runner, request);
  if (!line.text && isBareWord(request)) return afterSilence(runner, { ...request, prompt: undefined });
  const letters = lettersOf(line.text);
  if (!letters || !lettersOf(request.prompt ?? '').includes(letters)) return line;
  const unprompted = await onBestWindow(runner, { ...request, prompt: undefined });
  if (distance(letters, lettersOf(unprompted.text)) <= letters.length / 2) return line;
  runner.onRetry('prompt-echo');
  return unprompted;
}
