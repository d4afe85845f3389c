import type { JobState } from '@saywire/protocol';

export interface JobRow {
  id: string;
  userId: string;
  name: string;
  /** "receiving" until its upload is stored, so that a crash leaves no blob that nothing knows of. */
  state: JobState | 'receiving';
  /** StreamOptions, as JSON. */
  options: string;
  /** These three are set on a job that another feature ordered. */
  kind: string | null;
  reference: string | null;
  borrowedKey: string | null;
  idempotencyKey: string | null;
  /** Of all that was sent, to tell a repeated request from another under the same key. */
  fingerprint: string;
  /** A Webhook, as JSON. */
  webhook: string | null;
  /** What its own blobs hold. */
  storedBytes: number;
  /** The length of its decoded audio. */
  audioBytes: number | null;
  /** A WireError, as JSON. */
  error: string | null;
  createdAt: number;
  finishedAt: number | null;
}

/** They make the transcript: `prepare`, then every `part` and `speakers` side by side, then `finish`. */
export const WORK_STEPS = ['prepare', 'speakers', 'part', 'finish'] as const;
/** The others follow a job's end. */
export type StepType = (typeof WORK_STEPS)[number] | 'tidy' | 'handler' | 'webhook';

export const isWork = (type: StepType): boolean => WORK_STEPS.some((work) => work === type);

export interface StepRow {
  id: string;
  jobId: string;
  userId: string;
  type: StepType;
  state: 'waiting' | 'running' | 'done' | 'stopped';
  jobCreatedAt: number;
  /** The stretch of decoded audio that it hears. */
  startByte: number;
  endByte: number;
  doneBytes: number;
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

type Owned = Pick<JobRow, 'id' | 'userId'>;

export const blobPrefix = (userId: string): string => `${userId}/jobs/`;
export const uploadKey = ({ id, userId }: Owned): string => `${blobPrefix(userId)}${id}.upload`;
export const pcmKey = ({ id, userId }: Owned): string => `${blobPrefix(userId)}${id}.pcm`;
