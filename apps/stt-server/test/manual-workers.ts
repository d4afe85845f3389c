import { setImmediate as tick } from 'node:timers/promises';
import { Metrics } from '../src/metrics/metrics.js';
import { Scheduler } from '../src/scheduling/scheduler.js';

/** The real scheduler over workers that answer only when a test tells them to. */
export function manualWorkers(count, concurrency = 8, traits = {}) {
  const calls = [];
  const workers = Array.from({ length: count }, (_, worker) => ({
    state: 'ready',
    recognize: (id, request, control) =>
      new Promise((resolve, reject) => {
        const settle = (action) => (value) => {
          call.pending = false;
          action(value);
          return tick();
        };
        const stats = { stageMs: {}, retries: [], batchSize: 1 };
        const answer = settle((text = '') =>
          resolve({ text, language: 'en', draft: { tokens: [text] }, stats }),
        );
        const call = { id, worker, request, control, pending: true, answer, fail: settle(reject) };
        calls.push(call);
      }),
    steer: (id, change) => Object.assign(calls.findLast((call) => call.id === id).control, change),
    setWide(wide) {
      for (const call of calls) if (call.worker === worker) call.control.wide = wide;
    },
  }));
  return { scheduler: new Scheduler(workers, { concurrency, ...traits }, new Metrics()), workers, calls };
}
