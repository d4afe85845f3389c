import type { Draft, Priority } from '@saywire/engine';
import type { Task, TaskQueue, TaskSpec } from './task.js';

/**
 * One queue made of two: partials go to a fast model and everything else to an accurate one. A draft is tokens of
 * the model that wrote it, so it passes to the other only if they have the `sameVocabulary`. The finished
 * passages of a long line never pass: each model gets its own back.
 */
export function twoPass(fast: TaskQueue, accurate: TaskQueue, { sameVocabulary = false } = {}): TaskQueue {
  /** Leads from the draft that a line holds to the latest draft that each model wrote for that line. */
  const latest = new WeakMap<Draft, Map<TaskQueue, Draft>>();
  const queueFor = (priority: Priority): TaskQueue => (priority === 'partial' ? fast : accurate);

  function submitTo(queue: TaskQueue, spec: TaskSpec): Task {
    let drafts = new Map<TaskQueue, Draft>();
    return queue.submit({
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
  }

  return {
    submit(spec) {
      let queue = queueFor(spec.priority);
      let task = submitTo(queue, spec);
      return {
        get state() {
          return task.state;
        },
        update(change) {
          const next = change.priority ? queueFor(change.priority) : queue;
          if (next === queue || task.state === 'ended') return task.update(change);
          // An early final that turns into a partial would hold up the fast model's text until it was done.
          task.cancel();
          queue = next;
          task = submitTo(queue, { ...spec, ...change });
        },
        cancel: () => task.cancel(),
      };
    },
  };
}
