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
 * the model that wrote it, so it passes to the other only if they have the `sameVocabulary`. The finished
 * passages of a long line never pass: each model gets its own back.
 */
export function twoPass(fast: JobQueue, accurate: JobQueue, { sameVocabulary = false } = {}): JobQueue {
  const placements = new WeakMap<Job, Placement>();
  /** For each draft: the latest of each model for the same line, itself among them. */
  const latest = new WeakMap<Draft, Map<JobQueue, Draft>>();
  const queueFor = (priority: Priority): JobQueue => (priority === 'partial' ? fast : accurate);

  function place(spec: JobSpec): Placement {
    const queue = queueFor(spec.priority);
    let drafts = new Map<JobQueue, Draft>();
    const job = queue.submit({
      ...spec,
      request() {
        const { draft, ...request } = spec.request();
        drafts = (draft && latest.get(draft)) ?? drafts;
        const own = drafts.get(queue);
        const isReadable = own === draft || (sameVocabulary && !draft?.passages);
        const readable = own?.passages ? own : isReadable && draft;
        return {
          ...request,
          ...(queue === fast && { quality: 'partial', words: false }),
          ...(readable && { draft: readable }),
        };
      },
      onResult(recognition) {
        if (recognition.draft) latest.set(recognition.draft, drafts.set(queue, recognition.draft));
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
