// The part of sherpa-onnx-node that we use. It ends its process on a bad model or option, so it is loaded only in
// children. `createStream` takes no hotwords here for that reason: most models answer them by exiting.
import { createRequire } from 'node:module';
import { SAMPLE_RATE_HZ, SaywireError } from '@saywire/protocol';

export interface Waveform {
  samples: Float32Array;
  sampleRate: number;
}

export interface Result {
  text: string;
  tokens: string[];
  timestamps?: number[];
  durations?: number[];
  /** Log probabilities, from offline and from streaming models. */
  ys_log_probs?: number[];
  ys_probs?: number[];
  /** From SenseVoice, as `<|zh|>`. */
  lang?: string;
}

export interface OfflineStream {
  acceptWaveform(waveform: Waveform): void;
}

export interface OnlineStream extends OfflineStream {
  setOption(key: string, value: string): void;
  inputFinished(): void;
}

interface Recognizer<Stream> {
  createStream(): Stream;
  decode(stream: Stream): void;
  getResult(stream: Stream): Result;
}

export interface OfflineRecognizer extends Recognizer<OfflineStream> {
  setConfig(config: object): void;
}

export interface OnlineRecognizer extends Recognizer<OnlineStream> {
  isReady(stream: OnlineStream): boolean;
}

export interface Denoiser {
  sampleRate: number;
  run(waveform: Waveform): Waveform;
  reset(): void;
}

interface Addon {
  OfflineRecognizer: new (config: object) => OfflineRecognizer;
  OnlineRecognizer: new (config: object) => OnlineRecognizer;
  OnlineSpeechDenoiser: new (config: object) => Denoiser;
  OfflinePunctuation: new (config: object) => { addPunct(text: string): string };
}

export function loadAddon(): Addon {
  try {
    return createRequire(import.meta.url)('sherpa-onnx-node') as Addon;
  } catch (cause) {
    const message =
      `sherpa-onnx could not be loaded on ${process.platform}-${process.arch}. ` +
      'Install Saywire again with its optional dependencies, or use a Whisper model.';
    throw new SaywireError('bad_model', message, { cause });
  }
}

export const FULL_SCALE = 32_768;

export function toWaveform(pcm: Int16Array): Waveform {
  const samples = new Float32Array(pcm.length);
  for (let i = 0; i < pcm.length; i++) samples[i] = pcm[i]! / FULL_SCALE;
  return { samples, sampleRate: SAMPLE_RATE_HZ };
}

export function readResult<Stream>(recognizer: Recognizer<Stream>, stream: Stream): Result {
  try {
    return recognizer.getResult(stream);
  } catch {
    // The result comes as JSON, and the parser's own message would quote someone's words.
    throw new SaywireError('recognition_failed', "The model's text could not be read. Check its tokens.txt.");
  }
}
