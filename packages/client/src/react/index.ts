export { microphone, type AudioSource } from './audio-source.js';
export type { CaptureState } from './capture.js';
export type { DictationOptions, Take, TakeLine } from './dictation.js';
export { useDictation, useRecorder, type UseDictation, type UseRecorder } from './hooks.js';
export type { RecordingOptions } from './recorder.js';
export { LiveMeeting, type LiveMeetingFacts, type LiveMeetingOptions } from './live-meeting.js';
