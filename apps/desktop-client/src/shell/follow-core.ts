import { SaywireError } from '@saywire/protocol';
import type { ControlClient, ControlEvent } from '../control/index.js';

const RETRY_MS = 1500;

export interface CoreFollower {
  /** Subscribed, for the first time or again. Events may have been missed. */
  onOpen(): void;
  onEvent(event: ControlEvent): void;
  onLost(error: SaywireError): void;
}

/** Follows the events across restarts of the core, until `signal` aborts. */
export async function followCore(
  client: Pick<ControlClient, 'events'>,
  follower: CoreFollower,
  signal: AbortSignal,
): Promise<void> {
  while (!signal.aborted) {
    try {
      const events = await client.events(signal);
      follower.onOpen();
      for await (const event of events) follower.onEvent(event);
    } catch (error) {
      if (!signal.aborted) follower.onLost(SaywireError.from(error));
    }
    if (!signal.aborted) await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}
