import type { EngineInfo, EngineOptions, Recognition, RecognitionControl } from '@saywire/engine';
import type { SentRequest } from './line-audio.js';

/** A module, and its export of the type `(options: EngineOptions) => Promise<SpeechEngine>`. */
export interface EngineSource {
  module: string;
  open: string;
  /** Each pass reads most of a gigabyte of weights and leaves tens of megabytes of garbage. */
  large?: boolean;
}

export interface WorkerContract {
  setup: { engine: EngineSource; options: EngineOptions };
  /** `msPerSecond` is a first estimate of what a second of speech costs. */
  info: { engine: EngineInfo; warmUpMs: number; msPerSecond: number };
  request: SentRequest & { id: number; control: RecognitionControl };
  reply: Recognition;
  /** Without an id, the change is for every request under way. */
  notice: { id?: number; change: Partial<RecognitionControl> };
}
