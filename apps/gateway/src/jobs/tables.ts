import type { JobState } from '@saywire/protocol';

export interface JobRow {
  id: string;
  userId: string;
  recordingId: string;
  /** The `name` and `task` of its JobKind. */
  kind: string;
  task: string;
  state: JobState;
  /** JSON, of a shape that its kind defines. */
  input: string;
  idempotencyKey: string | null;
  /** Of all that was sent, to tell a repeated request from another under the same key. */
  fingerprint: string;
  /** A Webhook, as JSON. */
  webhook: string | null;
  /** A WireError, as JSON. */
  error: string | null;
  createdAt: number;
  finishedAt: number | null;
}

/** The steps that follow a job's end. All the others are its work. */
export const AFTER_END = ['deliver', 'webhook'];
export const isWork = ({ type }: Pick<StepRow, 'type'>): boolean => !AFTER_END.includes(type);

/** Each queue has its own places, so that hours of audio and a slow LLM never wait for each other. */
export const QUEUES = ['transcription', 'other'] as const;
export type QueueName = (typeof QUEUES)[number];

export interface StepRow {
  id: string;
  jobId: string;
  userId: string;
  /** "start", one of AFTER_END, or one of its kind's `steps`. A "checkpoint" never runs: see `StepRun.once`. */
  type: string;
  state: 'waiting' | 'running' | 'done' | 'stopped';
  queue: QueueName;
  /** A user's steps in one queue start in this order. */
  jobCreatedAt: number;
  /** The stretch of audio that it covers, if any. It is also the step's weight in its job's progress. */
  startByte: number;
  endByte: number;
  /** From 0 to 1. */
  progress: number;
  /** Counts its runs. A run may write only while this is still its own number. */
  claims: number;
  failures: number;
  /** While waiting, when it may start. While running, when its lease ends. */
  dueAt: number;
  /** JSON. */
  result: string | null;
}

declare module '../storage/tables.js' {
  interface Tables {
    jobs: JobRow;
    jobSteps: StepRow;
  }
}
