export { analyseWindow, stepSamples, type AnalysedWindow } from './file/analyse-window.js';
export { findTurns, type TurnOptions } from './file/find-turns.js';
export { LineVoice, type Change, type LineSpeech, type LineVoiceContext } from './live/line-voice.js';
export { Roster } from './live/roster.js';
export { openSpeakerModels } from './models/open-models.js';
export { SPEAKER_MODEL_FILES, type SpeakerModelInfo, type VoiceModels } from './models/voice-models.js';
export { toKnownVoices, type KnownVoice } from './naming.js';
export { makeVoiceprint, VOICE_SAMPLE_SAMPLES } from './voiceprint.js';
