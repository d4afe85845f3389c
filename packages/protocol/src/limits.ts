/** Binary frames hold mono signed 16-bit little-endian PCM at this rate. */
export const SAMPLE_RATE_HZ = 16_000;
export const BYTES_PER_SAMPLE = 2;
export const BYTES_PER_SECOND = SAMPLE_RATE_HZ * BYTES_PER_SAMPLE;

export const STREAM_PATH = '/v1/stream';
export const TRANSCRIBE_PATH = '/v1/transcribe';
export const DEFAULT_PORT = 8470;
export const DEFAULT_PARTIAL_INTERVAL_MS = 500;

export const LIMITS = {
  /** A little over two minutes of audio. */
  audioFrameBytes: 4 * 1024 * 1024,
  textFrameBytes: 1024 * 1024,
  hotwords: 1000,
  hotwordChars: 100,
  promptChars: 4000,
  modelNameChars: 300,
  /** In one stream or file. */
  speakers: 64,
  voiceprints: 200,
  speakerNameChars: 100,
  voiceVectorChars: 2048,
  voiceSampleBytes: 100 * 1024 ** 2,
  /** The longest file whose speakers are found. */
  speakerFileSeconds: 24 * 3600,
  minPartialIntervalMs: 100,
  maxPartialIntervalMs: 60_000,
  /** How long a new socket may wait before it sends `start`. */
  startTimeoutMs: 30_000,
  /**
   * With `wholeTake`, the most audio from a line's start until it completes, pauses included. Clients send no further
   * than 240 s past the last completed line, so a line that stayed open for that long would stall its stream.
   */
  wholeTakeLineSeconds: 210,
  streamSeconds: 7 * 24 * 3600,
  uploadBytes: 4 * 1024 ** 3,
  /** How long an upload may send nothing. One whose sender has vanished holds a place until then. */
  uploadSilenceMs: 60_000,
} as const;

export const samplesToSeconds = (samples: number): number => samples / SAMPLE_RATE_HZ;
export const secondsToSamples = (seconds: number): number => Math.round(seconds * SAMPLE_RATE_HZ);
