import type { RecognitionRequest } from '@saywire/engine';
import type { SpeechSpans } from '@saywire/engine/toolkit';
import type { Vocabulary } from '../checkpoint/vocabulary.js';
import type { DecodedToken } from '../decoding/decoded-token.js';
import type { LanguageShares } from '../decoding/language.js';
import type { WindowShape } from '../features/window.js';
import type { EncodedAudio } from '../running/encoder-run.js';
import type { Decoded } from './judge.js';

/** The model, as one request uses it. */
export interface ModelRunner {
  decode(request: RecognitionRequest, window: WindowShape): Promise<Decoded>;
  /** One decoder step, on audio that is already encoded. */
  languagesOf(audio: EncodedAudio): Promise<LanguageShares>;
  /** The same Chinese text, with marks between its tokens. */
  punctuate(
    audio: EncodedAudio,
    tokens: readonly DecodedToken[],
    speech: SpeechSpans | undefined,
  ): Promise<DecodedToken[]>;
  vocabulary: Vocabulary;
  windows: Record<RecognitionRequest['quality'], WindowShape>;
  /** Other work is waiting for the same cores. */
  busy?: boolean;
  /** Told why an attempt was thrown away or mended. */
  onRetry(reason: string): void;
}
