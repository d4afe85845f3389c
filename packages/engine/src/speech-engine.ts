import type { Script, Word } from '@saywire/protocol';

export type Device = 'cpu' | 'cuda';
export type DeviceChoice = Device | 'auto';

/**
 * Most urgent first. A final is owed. An early final is a bet that a pause ends the line. A hop is a partial whose
 * work the final will reuse, on a line that has fallen far behind its speaker. Any other partial is a courtesy.
 */
export const PRIORITIES = ['final', 'early-final', 'hop', 'partial', 'file'] as const;
export type Priority = (typeof PRIORITIES)[number];

export interface EngineCapabilities {
  languages: readonly string[];
  detectsLanguage: boolean;
  translates: boolean;
  wordTimes: boolean;
  prompt: boolean;
  hotwords: boolean;
  /** Its text has no punctuation, so a punctuation model can add some. */
  unpunctuated?: boolean;
  /** A line that has grown costs it only the new audio, until a final ends the line. */
  streaming?: boolean;
  /** The same, but a final leaves the line's state whole, so the line can go on after it. */
  keepsState?: boolean;
  /** The longest audio that one request may hold. */
  maxSeconds: number;
  /** How many requests it is useful to have under way at once. */
  concurrency: number;
}

export interface EngineInfo {
  /** The device really in use. */
  device: Device;
  precision: string;
  capabilities: EngineCapabilities;
}

/** Everything about one attempt at a line. It stands alone, so any worker can redo it. */
export interface RecognitionRequest {
  /** 16 kHz mono, from the line's start. */
  pcm: Int16Array;
  /** Requests with one key start at the same sample of the same stream, so an engine may reuse earlier work. */
  lineKey?: string;
  /** The client's request that this is for. Only logs use it. */
  requestId?: string;
  /** A partial may cut corners and leave out words it is unsure of. */
  quality: 'partial' | 'final';
  /** Where the voice detector heard speech, as [start, end] seconds of `pcm`. The text must cover it. */
  speech?: readonly (readonly [number, number])[];
  /** The voice detector's highest score in this audio, from 0 to 1. */
  voicePeak?: number;
  /** Left out: detected, among `languages` if given. */
  language?: string;
  languages?: readonly string[];
  /** The language of the previous line, preferred when the audio leaves doubt. */
  languageHint?: string;
  /** Only tell the language: `text` is empty, and `confidence` is the language's probability among those allowed. */
  languageOnly?: boolean;
  task?: 'transcribe' | 'translate';
  prompt?: string;
  hotwords?: readonly string[];
  words?: boolean;
  /** The `draft` of the last result for this line. It saves time, and does not steer a final's text. */
  draft?: Draft;
  /** The line is held open through pauses, and may grow for minutes. */
  wholeTake?: boolean;
  /** These three are served by wrappers that every engine gets. */
  denoise?: boolean;
  punctuate?: boolean;
  script?: Script;
}

export interface Draft {
  language: string;
  tokens: readonly number[];
  /** When each token was spoken, in seconds. */
  times?: readonly number[];
  /** For a long line that is heard in passages. Only the model that wrote it may be given such a draft. */
  passages?: {
    /** The sample at which the passage of `tokens` starts. */
    from: number;
    /** The final results of the first passages, each with the samples that it covers. */
    finished: readonly (Omit<Recognition, 'draft' | 'stats'> & { from: number; to: number })[];
  };
}

export interface Recognition {
  /** Empty when the audio holds no words. */
  text: string;
  /** Left out by a model that knows several languages and does not say which it heard. */
  language?: string;
  /** From a model that cannot be told a language: those that its text could be in, the likeliest first. */
  writtenIn?: string[];
  confidence?: number;
  /** Times are seconds of `pcm`. */
  words?: Word[];
  draft?: Draft;
  stats: {
    stageMs: Record<string, number>;
    /** Why a first attempt was thrown away, for example "loop" or "missed-speech". */
    retries: string[];
    /** The mean number of requests that shared this one's steps. */
    batchSize: number;
    /** From an engine that keeps state: how much of the audio it had to encode. */
    encodedSeconds?: number;
  };
}

/** The caller may change these while the request runs; an engine reads them between its steps. */
export interface RecognitionControl {
  priority: Priority;
  /** Once set, the request may reject with the code `cancelled`. */
  cancelled: boolean;
  /** The other workers are idle, so this request may use their cores too. */
  wide?: boolean;
}

export interface SpeechEngine {
  readonly info: EngineInfo;
  /** May be called again before earlier calls end. The engine runs the most urgent first, batching what it can. */
  recognize(request: RecognitionRequest, control?: RecognitionControl): Promise<Recognition>;
  close(): Promise<void>;
}

export interface EngineOptions {
  /** The folder that holds the model's files. */
  folder: string;
  /** Where the engine may keep what it builds from them. */
  cacheFolder: string;
  /** Where the denoiser and the punctuation model are installed. */
  modelsFolder?: string;
  /** The languages that the model knows, for those whose files do not say. */
  languages?: readonly string[];
  device: DeviceChoice;
  /** Which GPU, from 0. */
  gpu?: number;
  threads: number;
  /** The threads for a `wide` request. */
  wideThreads?: number;
}
