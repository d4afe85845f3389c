import type { Draft, Priority } from '@saywire/engine';
import type { Job, JobQueue, JobSpec } from '../scheduling/job.js';
import { followJob } from './follow-job.js';

interface Placement {
  spec: JobSpec;
  queue: JobQueue;
  job: Job;
}

/**
 * One queue made of two: partials go to a fast model and everything else to an accurate one. A draft is tokens of
 * the model that wrote it, so it passes to the other only if they have the `sameVocabulary`.
 */
export function twoPass(fast: JobQueue, accurate: JobQueue, { sameVocabulary = false } = {}): JobQueue {
  const placements = new WeakMap<Job, Placement>();
  const authors = new WeakMap<Draft, JobQueue>();
  const queueFor = (priority: Priority): JobQueue => (priority === 'partial' ? fast : accurate);

  function place(spec: JobSpec): Placement {
    const queue = queueFor(spec.priority);
    const job = queue.submit({
      ...spec,
      request() {
        const { draft, ...request } = spec.request();
        const isReadable = draft && (sameVocabulary || authors.get(draft) === queue);
        return {
          ...request,
          ...(queue === fast && { quality: 'partial', words: false }),
          ...(isReadable && { draft }),
        };
      },
      onResult(recognition) {
        if (recognition.draft) authors.set(recognition.draft, queue);
        spec.onResult(recognition);
      },
    });
    return { spec, queue, job };
  }

  return {
    submit(spec) {
      const placement = place(spec);
      const handle = followJob(placement);
      placements.set(handle, placement);
      return handle;
    },
    update(handle, change) {
      const placement = placements.get(handle)!;
      const { spec, queue, job } = placement;
      if (job.state === 'ended' || queueFor(change.priority ?? job.priority) === queue) {
        return queue.update(job, change);
      }
      // An early final that turns into a partial would hold up the fast model's text until it was done.
      queue.cancel(job);
      Object.assign(placement, place({ ...spec, ...change }));
    },
    cancel(handle) {
      const { queue, job } = placements.get(handle)!;
      queue.cancel(job);
    },
  };
}
