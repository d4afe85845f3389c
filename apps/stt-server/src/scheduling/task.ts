import type { Priority, Recognition, RecognitionRequest } from '@saywire/engine';
import type { SaywireError } from '@saywire/protocol';

/** What a stream hands in to have some audio recognised. */
export interface TaskSpec {
  priority: Priority;
  streamId: string;
  lineKey: string;
  /** For an early final: how long the speaker has been silent. The longer, the likelier that the line has ended. */
  pauseMs?: number | undefined;
  /** For a partial: when its line last got fresh text. */
  staleSinceMs?: number | undefined;
  /** How much audio it covers by now. */
  audioSeconds?(): number;
  /** Called each time the task goes to a worker, so that it holds the newest audio and draft. */
  request(): RecognitionRequest;
  /** One of these two is called, once, unless the task is cancelled first. */
  onResult(recognition: Recognition): void;
  onError(error: SaywireError): void;
}

export type TaskChange = Partial<Pick<TaskSpec, 'priority' | 'pauseMs'>>;

/** A recognition that has been asked for. Once it has ended, `update` and `cancel` do nothing. */
export interface Task {
  readonly state: 'queued' | 'running' | 'ended';
  update(change: TaskChange): void;
  cancel(): void;
}

/**
 * One model's scheduler, or a queue that divides tasks between two. The callbacks of a spec are never called from
 * within `submit`, `update` or `cancel`.
 */
export interface TaskQueue {
  submit(spec: TaskSpec): Task;
}
