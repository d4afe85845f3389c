/**
 * - "live": its audio and lines are still arriving.
 * - "pending": its audio is whole, and some of it is still to be transcribed. Its jobs say how that is going.
 * - "ready": no more words are to come from its audio.
 */
export type RecordingState = 'live' | 'pending' | 'ready';

export interface Recording {
  id: string;
  userId: string;
  /** The view that shows it: "note", "meeting" or "upload". */
  kind: string;
  /** What clients call it. It is `id`, except where they choose it: then it is unique only to its user and kind. */
  publicId: string;
  state: RecordingState;
  title: string;
  language: string | null;
  /** The recognition options that it was made with, as JSON. */
  options: string;
  /** Lists are in this order. A client may give an earlier time than that of its arrival. */
  recordedAt: number;
  createdAt: number;
  updatedAt: number;

  /** The blob of the file as it was sent, if that is kept, with its usual extension and its size. */
  fileKey: string | null;
  fileFormat: string | null;
  fileBytes: number;
  /** The blob in which the audio lies as 16 kHz mono PCM, from `pcmOffset` on. It may be the file itself. */
  pcmKey: string | null;
  pcmOffset: number;
  /** The audio's length. Null until it has been decoded, and kept when the audio is deleted. */
  pcmBytes: number | null;
  /** Base64 of a byte for each peak of the waveform. */
  peaks: string | null;
  audioWarning: string | null;
  speakerWarning: string | null;

  /** The words as one text, where that is more than the lines joined: polished, or written by the owner. */
  text: string;
  /** The title and text as `searchTextOf` folds them. Empty for a kind that is not searched. */
  searchText: string;
  /** JSON of what else its transcript holds, such as speaker turns and how it was polished. */
  details: string | null;
  /** A MeetingSummary, as JSON. */
  summary: string | null;
}

/** A stretch of a live recording's audio, which is a blob of its own until the recording is finished. */
export interface PartRow {
  recordingId: string;
  start: number;
  bytes: number;
}

export interface LineRow {
  recordingId: string;
  number: number;
  start: number;
  duration: number;
  text: string;
  /** Word[] as JSON. */
  words: string | null;
  language: string | null;
  confidence: number | null;
  provider: string | null;
  translation: string | null;
  speakerId: string | null;
  speakerIndex: number | null;
  speakerName: string | null;
  voiceprintId: string | null;
}

export interface TrashRow {
  /** A blob's key or, if it ends in "/", a folder of them. */
  key: string;
  /** The recording may be gone, or not there yet. */
  recordingId: string;
  dueAt: number;
}

declare module '../storage/tables.js' {
  interface Tables {
    recordings: Recording;
    recordingParts: PartRow;
    recordingLines: LineRow;
    recordingTrash: TrashRow;
  }
}
