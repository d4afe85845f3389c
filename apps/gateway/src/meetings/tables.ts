import type { MeetingTaskKind } from '@saywire/protocol';

export interface MeetingRow {
  id: string;
  userId: string;
  title: string;
  createdAt: number;
  /** MeetingOptions as JSON. */
  options: string;
  /** While it is 1 the audio is in parts, and afterwards in one WAV file. */
  recording: 0 | 1;
  pcmBytes: number;
  language: string | null;
  audioWarning: string | null;
  speakerWarning: string | null;
  /** Base64 of a byte for each peak. */
  peaks: string | null;
  /** MeetingSummary as JSON. */
  summary: string | null;
}

export interface PartRow {
  meetingId: string;
  start: number;
  bytes: number;
}

export interface LineRow {
  meetingId: string;
  number: number;
  start: number;
  duration: number;
  text: string;
  /** Word[] as JSON. */
  words: string | null;
  language: string | null;
  translation: string | null;
  speakerId: string | null;
  speakerIndex: number | null;
  speakerName: string | null;
}

export interface TaskRow {
  id: string;
  meetingId: string;
  kind: MeetingTaskKind;
  /** For work that a job does. Other work runs in one gateway, which keeps `aliveAt` fresh. */
  jobId: string | null;
  /** What the job was asked for, as JSON. */
  plan: string | null;
  progress: number;
  /** A WireError as JSON, once it has stopped. */
  problem: string | null;
  aliveAt: number;
}

declare module '../storage/tables.js' {
  interface Tables {
    meetings: MeetingRow;
    meetingParts: PartRow;
    meetingLines: LineRow;
    meetingTasks: TaskRow;
  }
}
