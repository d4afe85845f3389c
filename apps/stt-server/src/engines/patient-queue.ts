import type { Job, JobChange, JobQueue, JobSpec } from '../scheduling/job.js';
import { followJob } from './follow-job.js';

/** Most shorter pauses fall within a sentence. */
const HELD_PAUSE_MS = 350;

const isHeld = ({ priority, pauseMs = 0 }: JobSpec): boolean =>
  priority === 'early-final' && pauseMs < HELD_PAUSE_MS;

/**
 * For streaming models, holds an early final back until its pause is likely to end the line. A final uses up the
 * line's state, so a lost bet means hearing the line again, and a won bet saves only its last chunk.
 */
export function patientQueue(queue: JobQueue): JobQueue {
  const places = new WeakMap<Job, { spec: JobSpec; job: Job; isSubmitted: boolean }>();

  function update(handle: Job, change: JobChange): void {
    const place = places.get(handle)!;
    if (place.isSubmitted) return queue.update(place.job, change);
    Object.assign(place.spec, change);
    if (place.job.state === 'ended' || isHeld(place.spec)) return;
    Object.assign(place, { job: queue.submit(place.spec), isSubmitted: true });
  }

  return {
    submit(spec) {
      const job: Job = { ...spec, id: -1, state: 'queued', sinceMs: performance.now(), crashes: 0 };
      const place = { spec: { ...spec }, job, isSubmitted: false };
      const handle = followJob(place);
      places.set(handle, place);
      update(handle, {});
      return handle;
    },
    update,
    cancel(handle) {
      const { job, isSubmitted } = places.get(handle)!;
      if (isSubmitted) queue.cancel(job);
      else job.state = 'ended';
    },
  };
}
