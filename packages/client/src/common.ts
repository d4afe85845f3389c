export { api, fitToCursor, SaywireError, speakerLabel } from '@saywire/protocol';
export type { Line, LineEvent, StreamOptions, Transcript, Word } from '@saywire/protocol';
export type { NamedVoiceprint, Speaker, SpeakerRevision, SpeakerTurn, Voiceprint } from '@saywire/protocol';
export type { ClientOptions, OpenStreamOptions, TranscribeOptions } from './base-client.js';
export { formatTranscript, TRANSCRIPT_FORMATS, type TranscriptFormat } from './formats/format-transcript.js';
export { ResumableStream, type OutgoingFrame } from './resume/resumable-stream.js';
export { talkTime, type TalkTime } from './speakers/talk-time.js';
export type { ConnectionState, TranscriptListener } from './stream/listeners.js';
export { StreamError } from './stream/stream-error.js';
export type { TranscriptStream } from './stream/transcript-stream.js';
export { signInWithDevice, type DeviceSignInOptions } from './device-sign-in.js';
export type { CallArguments, CallOptions, ReplyOf, RequestOptions } from './request.js';
export type { DictionaryEntry, PolishRequest, PolishResult } from '@saywire/protocol';
export type { Dictionary } from './dictionary.js';
export type { Account } from './account.js';
export type { Admin } from './admin.js';
export type { Meeting, MeetingLine, MeetingSummary, MeetingTranscript } from '@saywire/protocol';
export { emptyOutbox, memoryOutbox, type AudioOutbox, type AudioPart } from './meetings/audio-outbox.js';
export { formatMeeting, inEnglish, meetingFileName } from './meetings/format-meeting.js';
export type { MeetingRecorder, RecorderListener } from './meetings/meeting-recorder.js';
export { meetingForm, type Meetings } from './meetings/meetings.js';
export type {
  AssistantEvent,
  AssistantMessage,
  AssistantRequest,
  AssistantTool,
  SpeechVoice,
  ToolCall,
} from '@saywire/protocol';
export { DEFAULT_INTENT_THRESHOLD } from './intents/intent-recognizer.js';
export type {
  IntentHandler,
  IntentMatch,
  IntentOptions,
  IntentRecognizer,
} from './intents/intent-recognizer.js';
export type { SpeakOptions, SpokenSentence } from './speak.js';
export type { Note, NoteList } from '@saywire/protocol';
export type { Notes } from './notes.js';
export type { Job, JobList, JobState, Webhook } from '@saywire/protocol';
export type { Jobs, SubmitOptions, WaitOptions } from './jobs.js';
