export const SPEAKER_MODEL_FILES = {
  embedding: 'embedding.onnx',
  segmentation: 'segmentation.onnx',
} as const;

export interface SpeakerModelInfo {
  /** Names the embedding model. Vectors from two models cannot be compared. */
  model: string;
  dimensions: number;
  /** The length of audio that the segmentation model was trained on. */
  windowSamples: number;
  /** Frame `n` of a segmentation covers `frameSamples` from `frameOffset + n * frameSamples`. */
  frameSamples: number;
  frameOffset: number;
}

/** The two networks, in this process or another. */
export interface VoiceModels {
  readonly info: SpeakerModelInfo;
  /** A unit vector that points the same way for the same voice. */
  embed(pcm: Int16Array): Promise<Float32Array>;
  /** Who speaks in each frame, one bit a speaker. The bits mean nothing outside this audio. */
  segment(pcm: Int16Array): Promise<Uint8Array>;
}
