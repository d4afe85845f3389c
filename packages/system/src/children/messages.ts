import type { WireError } from '@saywire/protocol';

/** The types that one kind of child exchanges with its parent. All must survive a structured clone. */
export interface ChildContract {
  /** What the child needs in order to load. */
  setup: unknown;
  /** What it reports once it has. */
  info: unknown;
  request: unknown;
  reply: unknown;
  /** A message that needs no reply. */
  notice: unknown;
  /** What the child tells its parent unasked. */
  event?: unknown;
}

export type ParentMessage<Contract extends ChildContract> =
  | { type: 'setup'; setup: Contract['setup'] }
  | { type: 'call'; id: number; request: Contract['request'] }
  | { type: 'notice'; notice: Contract['notice'] }
  | { type: 'ping' };

export type ChildMessage<Contract extends ChildContract> =
  | { type: 'loaded'; info: Contract['info'] }
  | { type: 'load-failed'; error: WireError }
  | { type: 'reply'; id: number; reply: Contract['reply'] }
  | { type: 'failed'; id: number; error: WireError }
  | { type: 'event'; event: Contract['event'] }
  | { type: 'pong' };
