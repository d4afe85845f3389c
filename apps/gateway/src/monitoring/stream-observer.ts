import type { ServerMessage, StartMessage } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import type { Chain } from '../backends/failover/chain.js';
import type { Principal } from '../http/principal.js';
import type { Metrics } from './metrics.js';

/** Far more than a person has under way. A program that sends more is not timed. */
const MAX_TIMED_RELEASES = 64;

export interface ObserverParts {
  metrics: Metrics;
  chain: Pick<Chain, 'backends' | 'groups'>;
  logger: Logger;
}

/** Measures one stream as its client sees it. It hears of a message once that has been sent, and never of audio. */
export class StreamObserver {
  private readonly priority: 'live' | 'file';
  private readonly releasedAtMs = new Map<number, number>();
  private releases = 0;
  private answers = 0;
  private last: { name: string; group: string } | undefined;

  constructor(
    private readonly parts: ObserverParts,
    private readonly principal: Principal,
    private readonly start: StartMessage,
  ) {
    this.priority = start.priority ?? 'live';
    parts.metrics.streams.inc({ priority: this.priority });
  }

  released(): void {
    const release = this.releases++;
    if (this.priority === 'live' && this.releasedAtMs.size < MAX_TIMED_RELEASES)
      this.releasedAtMs.set(release, performance.now());
  }

  sent(message: ServerMessage): void {
    if (message.type === 'flushed' || message.type === 'done') this.answered();
    else if (message.type === 'line.completed') this.heardFrom(message.line.provider);
  }

  ended(): void {
    const { priority, start, principal, last } = this;
    this.parts.metrics.streams.dec({ priority });
    const fields = { requestId: start.requestId, userId: principal.user.id, priority, provider: last?.name };
    this.parts.logger.debug(fields, 'A stream ended');
  }

  private answered(): void {
    const release = this.answers++;
    const atMs = this.releasedAtMs.get(release);
    this.releasedAtMs.delete(release);
    if (atMs !== undefined) this.parts.metrics.releaseToText.observe((performance.now() - atMs) / 1000);
  }

  /** A fallback is a line from other than the first choice, or from a second server of it. A return is not one. */
  private heardFrom(name: string | undefined): void {
    const { last, start } = this;
    if (name === undefined || name === last?.name) return;
    const { metrics, chain, logger } = this.parts;
    const group = chain.backends.find((backend) => backend.name === name)?.group;
    if (group === undefined) return;
    this.last = { name, group };
    const firstChoice = start.providers?.[0] ?? chain.groups(this.principal.cloudAllowed)[0];
    if (group === firstChoice && last?.group !== group) return;
    metrics.fallbacks.inc({ to: group });
    logger.info({ requestId: start.requestId, provider: name }, 'A stream moved to another back end');
  }
}
