import type { Redis } from '../storage/redis.js';
import { Dispatcher } from './dispatcher.js';
import type { JobService } from './job-service.js';
import { countJobs } from './job-store.js';
import { Jobs } from './jobs.js';
import type { JobParts } from './parts.js';
import { storedJobs } from './retention.js';
import { jobRoutes } from './routes.js';
import type { Feature } from '../feature.js';

export interface AssembledJobs extends Feature {
  jobs: JobService;
  /** Begins to work. Call it once the handlers and back ends are in place. */
  start(redis: Redis | undefined): Promise<void>;
  close(): Promise<void>;
}

export function assembleJobs(parts: JobParts): AssembledJobs {
  const dispatcher = new Dispatcher(parts);
  const jobs = new Jobs(parts, dispatcher);
  parts.metrics.watch(() => countJobs(parts.storage.db));
  return {
    jobs,
    routes: jobRoutes(parts, jobs),
    storedKinds: [{ ...storedJobs(parts), longestDays: parts.settings.retentionDays }],
    start: (redis) => dispatcher.start(redis),
    close: () => dispatcher.close(),
  };
}
