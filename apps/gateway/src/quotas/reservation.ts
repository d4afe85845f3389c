import { EventEmitter, once } from 'node:events';
import { BYTES_PER_SAMPLE, SaywireError, secondsToSamples } from '@saywire/protocol';
import { databaseAway, withinDeadline } from '../storage/deadline.js';
import { AHEAD, type Allowance, type Report } from './rules.js';
import { lowWarning, usedUp, type Quota } from './usage.js';

/** Longer than a dead gateway's reservations last, which is the longest wait while the database answers. */
const MAX_WAIT_MS = 15_000;

export const toBytes = (seconds: number): number => secondsToSamples(seconds) * BYTES_PER_SAMPLE;

export const replaced = (): SaywireError =>
  new SaywireError('conflict', 'This stream has been resumed on another connection.');

/** What polish needs of a reservation. */
export type PolishCalls = Pick<Reservation, 'usePolishCall' | 'polishRefusal'>;
export const NO_POLISH_CALLS: PolishCalls = { usePolishCall: () => false, polishRefusal: undefined };

/** How a reservation has its report sent to the database. */
export interface Reporter {
  /** "now" when audio is waiting for the answer, and "soon" when nothing is. */
  schedule(urgency: 'now' | 'soon'): void;
  /** See `Reservation.reportBeforeDone`. */
  beforeDone(): Promise<unknown> | undefined;
}

export type Opening = Pick<Report, 'id' | 'gatewayId' | 'kind' | 'streamId' | 'wantsPolish'> & {
  offsetBytes: number;
};

/**
 * The part of a user's quotas that is set aside for one stream, or one request for polish. Using it never waits for
 * the database: use is counted here, within the allowance, and reported behind. It emits "change" when it has a new
 * allowance or a `failure`.
 */
export class Reservation extends EventEmitter<{ change: [] }> {
  /** Why its user cannot go on. */
  failure: SaywireError | undefined;
  private readonly state: Report;
  private readonly offsetBytes: number;
  /** The latest allowance and the report that it answered. `Quotas` hands out no reservation that has none. */
  private allowance!: Allowance;
  private reported!: Report;
  private waitingSinceMs: number | undefined;
  private readonly unwarned = new Set<Quota>(['audioBytes']);

  constructor(
    readonly userId: string,
    { offsetBytes, ...opening }: Opening,
    private readonly reporter: Reporter,
    private readonly now: () => number,
  ) {
    super();
    this.offsetBytes = offsetBytes;
    const used = { audioBytes: offsetBytes, polishCalls: 0 };
    const totals = { used, allowed: { ...used }, wantedBytes: offsetBytes };
    this.state = { ...opening, ...totals, isRefunded: false, isLast: false };
  }

  /** Uses as many of `bytes` as are allowed, and says how many. If that falls short, it asks for all `waitingBytes`. */
  useAudio(bytes: number, waitingBytes: number): number {
    const { state } = this;
    const { used, allowed } = state;
    const taken = Math.max(0, Math.min(bytes, allowed.audioBytes - used.audioBytes));
    state.wantedBytes = used.audioBytes + waitingBytes;
    used.audioBytes += taken;
    const isRunningLow = allowed.audioBytes - used.audioBytes < AHEAD.audioBytes / 2;
    // Asking at once for what was just denied would spin. `Quotas` repeats a waiting reservation's report by itself.
    const wantsMore = state.wantedBytes > this.reported.wantedBytes;
    if (taken < bytes && wantsMore) this.reporter.schedule('now');
    else if (taken > 0 && isRunningLow) this.reporter.schedule('soon');
    return taken;
  }

  /** Counts an LLM call whose result is used. False if none is allowed just now. */
  usePolishCall(): boolean {
    const { used, allowed, isLast } = this.state;
    if (isLast || used.polishCalls >= allowed.polishCalls) return false;
    used.polishCalls++;
    this.unwarned.add('polishCalls');
    this.reporter.schedule('soon');
    return true;
  }

  /** For a run of calls, which can outrun the allowance. If this throws, the call's result must not be used. */
  async usePolishCallOrWait(signal: AbortSignal): Promise<void> {
    while (!this.usePolishCall()) {
      const refusal = this.failure ?? this.polishRefusal;
      if (refusal) throw refusal;
      await withinDeadline(once(this, 'change', { signal }), MAX_WAIT_MS);
    }
  }

  /** Set once no more audio will be allowed. */
  get audioRefusal(): SaywireError | undefined {
    return this.refusal('audioBytes');
  }

  /** Set once the month's calls are used up, or reserved by others. */
  get polishRefusal(): SaywireError | undefined {
    return this.refusal('polishCalls');
  }

  /** Messages about quotas that are nearly used up. Each is given once. */
  takeWarnings(): string[] {
    const warnings: string[] = [];
    for (const quota of this.unwarned) {
      const since = this.state.used[quota] - this.reported.used[quota];
      const warning = lowWarning(this.allowance.usage, quota, since);
      if (warning && this.unwarned.delete(quota)) warnings.push(warning);
    }
    return warnings;
  }

  /** Gives the id under which a resumed stream will find what has been paid for. */
  identify(streamId: string): void {
    if (this.state.streamId) return;
    this.state.streamId = streamId;
    this.reporter.schedule('soon');
  }

  /**
   * Call it when all of the audio has come. A client that has `done` never resumes, so if this gateway died then,
   * nobody would charge the last of the audio. If a promise is given, `done` waits for it. It soon resolves in any case.
   */
  reportBeforeDone(): Promise<unknown> | undefined {
    return this.reporter.beforeDone();
  }

  /** Ends it, and frees what was not used. A refund gives back the request, and the audio from that time on. */
  settle({ refundFromSeconds }: { refundFromSeconds?: number } = {}): void {
    const { state } = this;
    if (state.isLast) return;
    state.isLast = true;
    if (refundFromSeconds !== undefined) {
      const served = Math.min(state.used.audioBytes, toBytes(refundFromSeconds));
      state.used.audioBytes = Math.max(this.offsetBytes, served);
      state.isRefunded = true;
    }
    this.reporter.schedule('soon');
  }

  // The rest is for `Quotas`, which carries reports to the database and allowances back.

  report(): Report {
    const { used, streamId, isLast } = this.state;
    // Audio is not reported before the stream has an id: after a crash its client would start anew, and pay twice.
    const audioBytes = streamId || isLast ? used.audioBytes : this.offsetBytes;
    return { ...this.state, used: { ...used, audioBytes } };
  }

  receive(allowance: Allowance, reported: Report): void {
    const { allowed } = allowance;
    this.allowance = allowance;
    this.reported = reported;
    this.state.allowed = allowed;
    if (this.state.isLast) return;
    if (allowance.isReplaced) return this.fail(replaced());
    if (allowed.audioBytes > reported.used.audioBytes) this.waitingSinceMs = undefined;
    // A larger allowance stays reserved until a report shows that it has been given up.
    if (
      allowed.audioBytes < reported.allowed.audioBytes ||
      allowed.polishCalls < reported.allowed.polishCalls
    )
      this.reporter.schedule('soon');
    this.emit('change');
  }

  fail(error: SaywireError): void {
    this.failure = error;
    this.emit('change');
  }

  /** Call it at intervals. Fails a reservation whose audio has waited too long. */
  checkWait(): void {
    this.waitingSinceMs = this.isWaiting ? (this.waitingSinceMs ?? this.now()) : undefined;
    if (this.now() - (this.waitingSinceMs ?? Infinity) > MAX_WAIT_MS) this.fail(databaseAway());
  }

  /** Whether audio is waiting for a larger allowance. */
  get isWaiting(): boolean {
    const { wantedBytes, used, isLast } = this.state;
    return !isLast && wantedBytes > used.audioBytes && used.audioBytes < this.allowance.refusedAt.audioBytes;
  }

  get hasUnreportedUse(): boolean {
    const [{ used }, { used: reported }] = [this.state, this.reported];
    return used.audioBytes !== reported.audioBytes || used.polishCalls !== reported.polishCalls;
  }

  /** One that has part of a quota reports even while idle, in order to hear when others need that part. */
  get needsReport(): boolean {
    const { allowed, wantsPolish } = this.state;
    const isLimited = allowed.audioBytes < Infinity || (wantsPolish && allowed.polishCalls < Infinity);
    return isLimited || this.hasUnreportedUse;
  }

  private refusal(quota: Quota): SaywireError | undefined {
    const { refusedAt, usage } = this.allowance;
    return this.state.used[quota] < refusedAt[quota] ? undefined : usedUp(usage, quota, this.now());
  }
}
