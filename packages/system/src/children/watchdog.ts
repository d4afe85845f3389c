import { readFileSync } from 'node:fs';

const CHECKS_PER_TIMEOUT = 4;
const MAX_CHECK_INTERVAL_MS = 500;
/** A child that answers pings but ends no call gets this many timeouts. */
const TIMEOUTS_WITHOUT_PROGRESS = 6;
/** One sighting is not enough: after Ctrl-Z and `fg`, the parent may wake first. */
const CHECKS_WHILE_STOPPED = 2;

/** Only Linux tells. Elsewhere a stopped child is found by its silence. */
function isStopped(pid: number): boolean {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    return stat[stat.lastIndexOf(')') + 2] === 'T';
  } catch {
    return false;
  }
}

export interface Watched {
  pid: number;
  timeoutMs: number;
  isBusy(): boolean;
  ping(): void;
  onHang(reason: string): void;
}

/**
 * Notices a child that has hung. It runs only while the child has work, and it counts its own checks instead
 * of reading the clock, so that a machine waking from sleep does not find every child overdue.
 */
export class Watchdog {
  private timer: NodeJS.Timeout | undefined;
  private silentMs = 0;
  private withoutProgressMs = 0;
  private stoppedChecks = 0;

  constructor(private readonly child: Watched) {}

  watch(): void {
    if (this.timer) return;
    this.heard({ progress: true });
    const intervalMs = Math.min(MAX_CHECK_INTERVAL_MS, this.child.timeoutMs / CHECKS_PER_TIMEOUT);
    this.timer = setInterval(() => this.check(intervalMs), intervalMs).unref();
  }

  heard({ progress }: { progress: boolean }): void {
    this.silentMs = 0;
    this.stoppedChecks = 0;
    if (progress) this.withoutProgressMs = 0;
  }

  stop(): void {
    clearInterval(this.timer);
    this.timer = undefined;
  }

  private check(intervalMs: number): void {
    const { child } = this;
    if (!child.isBusy()) return this.stop();
    if (this.silentMs > 0) this.stoppedChecks = isStopped(child.pid) ? this.stoppedChecks + 1 : 0;
    else if (this.withoutProgressMs > 0) child.ping();

    const timeoutMs = child.timeoutMs;
    if (this.stoppedChecks >= CHECKS_WHILE_STOPPED) child.onHang('was stopped by a signal');
    else if (this.silentMs >= timeoutMs) child.onHang(`did not answer for ${Math.round(timeoutMs)} ms`);
    else if (this.withoutProgressMs >= timeoutMs * TIMEOUTS_WITHOUT_PROGRESS)
      child.onHang('made no progress');
    // The first check after a reply only starts the count; silence is counted from the ping.
    if (this.withoutProgressMs > 0) this.silentMs += intervalMs;
    this.withoutProgressMs += intervalMs;
  }
}
