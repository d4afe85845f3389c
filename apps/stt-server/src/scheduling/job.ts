import type { Priority, Recognition, RecognitionRequest } from '@saywire/engine';
import type { SaywireError } from '@saywire/protocol';

export interface JobSpec {
  priority: Priority;
  streamId: string;
  lineKey: string;
  /** For an early final: how long the speaker has been silent. The longer, the surer the bet. */
  pauseMs?: number | undefined;
  /** For a partial: when its line last got fresh text. */
  staleSinceMs?: number | undefined;
  /** How much audio it covers by now. */
  audioSeconds?(): number;
  /** Called each time the job goes to a worker, so it holds the newest audio and draft. */
  request(): RecognitionRequest;
  /** One of these two is called, once, unless the job is cancelled first. */
  onResult(recognition: Recognition): void;
  onError(error: SaywireError): void;
}

export interface Job extends JobSpec {
  readonly id: number;
  state: 'queued' | 'running' | 'ended';
  /** When it took its present priority. */
  sinceMs: number;
  /** How many workers have died with it in hand. */
  crashes: number;
}

export type JobChange = Partial<Pick<JobSpec, 'priority' | 'pauseMs'>>;

/** None of these calls back into a job before it returns. */
export interface JobQueue {
  submit(spec: JobSpec): Job;
  update(job: Job, change: JobChange): void;
  cancel(job: Job): void;
}
