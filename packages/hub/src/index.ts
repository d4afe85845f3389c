export { isRecogniser } from './catalogue/catalogue-schema.js';
export { DEFAULT_VOICE } from './catalogue/piper-voices.js';
export type { DownloadOptions, DownloadProgress } from './download-file.js';
export { addModel, removeModel } from './library/change-library.js';
export { inspectModel, type KnownModel } from './library/known-model.js';
export { modelCalled, ModelLibrary } from './library/model-library.js';
export { ensureWhisperModel, type LocalModel } from './whisper-model.js';
