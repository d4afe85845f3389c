import type { Redis } from '../cluster/redis.js';
import type { Route } from '../http/route.js';
import type { Holding } from '../my-data/holding.js';
import { Dispatcher } from './dispatcher.js';
import type { JobService } from './job-service.js';
import { countJobs } from './job-store.js';
import { Jobs } from './jobs.js';
import type { JobParts } from './parts.js';
import { jobsHolding } from './retention.js';
import { jobRoutes } from './routes.js';

export interface AssembledJobs {
  jobs: JobService;
  routes: Route[];
  holding: Holding;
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
    holding: jobsHolding(parts),
    start: (redis) => dispatcher.start(redis),
    close: () => dispatcher.close(),
  };
}
