import type { Job, StreamOptions, Transcript } from '@saywire/protocol';
import type { Principal } from '../http/principal.js';

/** A job that another feature orders for audio that it keeps. */
export interface FeatureOrder {
  /** Names the handler that hears how it ends. */
  kind: string;
  /** The feature's own id for it, handed back to the handler. */
  reference: string;
  /** A recording in any format. The job never deletes it. */
  blobKey: string;
  name: string;
  options: StreamOptions;
  /** Ordering again with the same key gives the first job. */
  idempotencyKey?: string | undefined;
}

export interface JobOutcome {
  /** Completed, failed or cancelled. */
  job: Job;
  userId: string;
  reference: string;
  /** Of a job that did not complete, the words up to the first part that is missing. */
  transcript: Transcript;
}

/** Runs at least once, on any gateway, each time that a job ends. If it throws, it is run again later. */
export type JobHandler = (outcome: JobOutcome) => Promise<void>;

/** What other features see of jobs. One user's id never reaches another's job. */
export interface JobService {
  /** Call it while the gateway is being put together. */
  handle(kind: string, handler: JobHandler): void;
  /** Throws a refusal, such as `quota_exceeded`. Never call it inside a transaction. */
  submit(principal: Principal, order: FeatureOrder): Promise<Job>;
  /** Undefined once the job has been deleted, or has expired. */
  find(userId: string, id: string): Promise<Job | undefined>;
  /** Leaves a job that is over as it is. */
  cancel(userId: string, id: string): Promise<Job>;
  /** Carries a failed job on from the parts that it has finished. */
  retry(userId: string, id: string): Promise<Job>;
  /** Stops the job and deletes its words, without calling its handler. A job that is not there is no error. */
  remove(userId: string, id: string): Promise<void>;
}
