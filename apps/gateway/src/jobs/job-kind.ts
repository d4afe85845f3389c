import type { SaywireError } from '@saywire/protocol';
import type { StepRun } from './step-run.js';

/** It ends by calling `run.complete` or `run.finish`. If it throws, it is tried again or its job fails. */
export type Step<Input> = (run: StepRun<Input>) => Promise<void>;

/**
 * A kind of background work on a recording. A feature lists its own in `Feature.jobKinds`, and gets the queue,
 * leases, retries, cancelling and restarts from `Jobs`. `Input` is what a job is started with, and is stored as JSON.
 */
export interface JobKind<Input> {
  /** Stored with each job, so it never changes. */
  name: string;
  /** What the job makes, such as "summary". A recording has at most one job for each task. */
  task: string;
  /** The first step. For most kinds it is the only one. */
  start: Step<Input>;
  /** The steps that `start` or a later one may add, by type. */
  steps?: Record<string, Step<Input>>;
  /** Follows each end of the job, also a failure or a cancellation, and is tried until it succeeds. */
  deliver?: Step<Input>;
  /** Whether to give up on an error that would otherwise be tried again. */
  isFinal?(error: SaywireError): boolean;
  /**
   * Work through audio, which may come in backlogs of hours. Only such jobs count toward a user's limits and in the
   * metrics. The others have a queue of their own.
   */
  isTranscription?: boolean;
  /** A completed job is deleted, unless its kind keeps it. One that failed or was cancelled stays, to say why. */
  isKept?: boolean;
}

export type AnyJobKind = JobKind<never>;
