import type { EngineInfo, Recognition, RecognitionRequest, SpeechEngine } from '@saywire/engine';
import {
  checkRequest,
  DEFAULT_CONTROL,
  joinPieces,
  languageOf,
  MIN_SAMPLES,
  nothingHeard,
  paraformerPieces,
  timeWords,
  WorkQueue,
} from '@saywire/engine/toolkit';
import { FBANK_SHIFT_SAMPLES } from '@saywire/fbank';
import { samplesToSeconds } from '@saywire/protocol';
import type { FeatureMaker } from './features.js';
import { PEAKS_PER_ROW, type Network, type NetworkOutput } from './network.js';

/**
 * The audio in one batch, padding included, and the share of it that may be padding. A run cannot be interrupted,
 * so on a CPU a batch is kept no longer than one long line.
 */
const BATCH_LIMITS = {
  cpu: { seconds: 30, padding: 0.25 },
  cuda: { seconds: 300, padding: 0.6 },
};

/**
 * The `count + 1` boundaries of `count` tokens. The predictor of times counts tokens apart from the decoder, and
 * when the two disagree the tokens are spread over the peaks that there are, or else over the audio.
 */
export function tokenBoundaries(peakSeconds: readonly number[], count: number, seconds: number): number[] {
  const peaks = peakSeconds.length >= 2 ? peakSeconds : [peakSeconds[0] ?? 0, seconds];
  return Array.from({ length: count + 1 }, (_, index) => {
    const place = (index * (peaks.length - 1)) / Math.max(1, count);
    const [before, after] = [peaks[Math.floor(place)]!, peaks[Math.ceil(place)]!];
    return before + (after - before) * (place % 1);
  });
}

export class ParaformerEngine implements SpeechEngine {
  private readonly queue = new WorkQueue<RecognitionRequest, Recognition>(
    (batch) => this.runBatch(batch),
    (batch) => this.fits(batch),
  );

  constructor(
    readonly info: EngineInfo,
    private readonly features: FeatureMaker,
    private readonly network: Network,
    private readonly tokens: readonly string[],
  ) {}

  async recognize(request: RecognitionRequest, control = DEFAULT_CONTROL): Promise<Recognition> {
    checkRequest(request, this.info.capabilities);
    return request.pcm.length < MIN_SAMPLES ? nothingHeard() : this.queue.add(request, control);
  }

  async close(): Promise<void> {
    await this.queue.idle();
    await this.network.close();
  }

  private fits(batch: RecognitionRequest[]): boolean {
    const limits = BATCH_LIMITS[this.info.device];
    const lengths = batch.map(({ pcm }) => samplesToSeconds(pcm.length));
    const padded = Math.max(...lengths) * batch.length;
    return padded <= limits.seconds && lengths.reduce((a, b) => a + b) >= padded * (1 - limits.padding);
  }

  private async runBatch(batch: RecognitionRequest[]): Promise<Recognition[]> {
    const startedMs = performance.now();
    const features = batch.map(({ pcm }) => this.features.make(pcm));
    const madeMs = performance.now();
    const outputs = await this.network.run(features);
    const stageMs = { features: madeMs - startedMs, decode: performance.now() - madeMs };
    return batch.map((request, index) => ({
      ...this.describe(request, outputs[index]!),
      stats: { stageMs, retries: [], batchSize: batch.length },
    }));
  }

  private describe(
    request: RecognitionRequest,
    { tokens, peaks }: NetworkOutput,
  ): Omit<Recognition, 'stats'> {
    const pieces = paraformerPieces(tokens.map(({ id }) => this.tokens[id] ?? '<unk>'));
    const text = joinPieces(pieces);
    if (!text) return { text };
    const result = {
      text,
      language: languageOf(text, request, this.info.capabilities.languages),
      confidence: tokens.reduce((sum, { probability }) => sum + probability, 0) / tokens.length,
    };
    if (!request.words || !this.network.hasPeaks) return result;

    const seconds = samplesToSeconds(request.pcm.length);
    const secondsPerPeak = samplesToSeconds(this.features.shift * FBANK_SHIFT_SAMPLES) / PEAKS_PER_ROW;
    const peakSeconds = peaks.map((peak) => peak * secondsPerPeak);
    const times = tokenBoundaries(peakSeconds, tokens.length, seconds);
    const timed = pieces.map((piece, index) => ({
      ...piece,
      start: times[index]!,
      end: times[index + 1],
      confidence: tokens[index]!.probability,
    }));
    return { ...result, words: timeWords(timed, seconds) };
  }
}
