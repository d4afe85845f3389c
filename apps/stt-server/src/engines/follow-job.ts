import type { Job } from '../scheduling/job.js';

/** One handle for the caller to keep, which shows whichever job is doing the work now. */
export const followJob = (place: { job: Job }): Job =>
  new Proxy(place.job, { get: (_, key) => place.job[key as keyof Job] });
