/** The families of speech model. The catalogue names one for each model, and the STT server has an engine for each. */
export const ENGINE_KINDS = [
  'whisper',
  'paraformer',
  'streaming-paraformer',
  'streaming-zipformer',
  'parakeet',
  'sense-voice',
  'moonshine',
] as const;
export type EngineKind = (typeof ENGINE_KINDS)[number];
