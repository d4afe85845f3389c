import type { Ticket } from '../step-store.js';

/** Hands tickets to workers, first in, first out. It may lose or repeat one. */
export interface WorkQueue {
  /** A ticket that is already queued, or being worked on, is not added again. */
  offer(tickets: Ticket[]): Promise<void>;
  /** Hands out no more from now on, but takes offers until `idle`, the end of the work under way. */
  close(idle: Promise<void>): Promise<void>;
}

/** Never rejects. */
export type Work = (ticket: Ticket) => Promise<void>;

export const ticketName = ({ id, claims }: Ticket): string => `${id}-${claims}`;
