import type { QueuedStep } from '../step-store.js';

/** Hands steps to workers, first in, first out. It may lose or repeat one. */
export interface WorkQueue {
  /** A step that is already queued, or being worked on, is not added again. */
  offer(steps: QueuedStep[]): Promise<void>;
  /** Hands out no more from now on, but takes offers until `idle`, the end of the work under way. */
  close(idle: Promise<void>): Promise<void>;
}

/** Never rejects. */
export type Work = (step: QueuedStep) => Promise<void>;

export const entryName = ({ id, claims }: QueuedStep): string => `${id}-${claims}`;
