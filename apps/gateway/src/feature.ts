import type { Route } from './http/route.js';
import type { AnyJobKind } from './jobs/job-kind.js';
import type { StoredKind } from './storage/stored-kind.js';

/** What a feature's folder adds to the gateway. `features.ts` lists them. */
export interface Feature {
  routes: Route[];
  /** The content that it stores for users. Export, deletion and retention follow from this. */
  storedKinds?: StoredKind[];
  /** The kinds of background work that it starts. */
  jobKinds?: AnyJobKind[];
  close?: () => unknown;
}
