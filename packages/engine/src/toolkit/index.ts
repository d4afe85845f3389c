// What engines are built from. It loads no native code.
export { ActiveRequest } from './active-request.js';
export { padWithSilence, partOf, shiftWords } from './clips.js';
export {
  missedSpeech,
  speechBetween,
  speechWithin,
  spliceWords,
  widestGapBetween,
  type Gap,
  type SpeechSpans,
} from './coverage.js';
export { detectEngineKind, holdsOwnParakeet } from './engine-kind.js';
export { HotwordLists, Hotwords, type HotwordState } from './hotwords.js';
export { LineStates, type LineState } from './line-states.js';
export { addsWords, endsSentence, LEAST_PHRASE_SECONDS } from './phrases.js';
export { mergeByRank } from './merge-by-rank.js';
export { ModelFolder, precisionOf } from './model-folder.js';
export { readOnnxMetadata, type Metadata } from './onnx-metadata.js';
export { joinPieces, paraformerPieces, timeWords, type Piece, type TimedPiece } from './pieces.js';
export { checkRequest, languageOf, MIN_SAMPLES, nothingHeard, DEFAULT_CONTROL, OWED } from './requests.js';
export { languagesOfTokens, readTokens } from './tokens.js';
export { StepQueue, WorkQueue } from './work-queue.js';
