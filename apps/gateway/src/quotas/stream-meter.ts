import { BYTES_PER_SAMPLE, SaywireError, secondsToSamples } from '@saywire/protocol';
import type { Application, Cover, Grant, Report } from './lease.js';
import type { Meter, MeterEvents, PolishCalls } from './ledger.js';
import { AHEAD } from './settle.js';
import { lowWarning, usedUp, type Quota } from './standing.js';

export const toBytes = (seconds: number): number => secondsToSamples(seconds) * BYTES_PER_SAMPLE;

export const replaced = (): SaywireError =>
  new SaywireError('conflict', 'This stream has been resumed on another connection.');

/** "now" when audio is waiting for the answer, and "soon" when a client may be waiting for its text instead. */
export type Urgency = 'now' | 'soon' | 'released';

/** Counts one connection's use within the cover that it was granted, and reports it behind. */
export class StreamMeter implements Meter {
  readonly polishCalls: PolishCalls;
  private readonly state: Report;
  private readonly startPosition: number;
  /** Both are there from its admission on. */
  private answered!: { report: Report; grant: Grant };
  private events: MeterEvents | undefined;
  private readonly unwarned = new Set<Quota>(['audioBytes']);

  constructor(
    readonly userId: string,
    application: Application,
    private readonly askToReport: (urgency: Urgency) => Promise<unknown> | undefined,
    private readonly now: () => number = Date.now,
  ) {
    const { position } = application;
    this.startPosition = position;
    this.state = {
      ...application,
      polishCalls: 0,
      wantedPosition: position,
      covered: { position, polishCalls: 0 },
      isRefunded: false,
      isClosed: false,
    };
    const refusal = (): SaywireError | undefined => this.polishRefusal();
    this.polishCalls = {
      get refusal() {
        return refusal();
      },
      take: () => this.takePolishCall(),
    };
  }

  /** Whether audio is waiting for more cover. */
  get isWaiting(): boolean {
    const { wantedPosition, position, isClosed } = this.state;
    return !isClosed && wantedPosition > position && !this.answered.grant.isAudioSpent;
  }

  /** A meter that holds part of a quota has to hear when others need it. */
  get hasNews(): boolean {
    const { covered, polishes } = this.state;
    return (
      covered.position < Infinity || (polishes && covered.polishCalls < Infinity) || this.hasUnreportedUse
    );
  }

  get hasUnreportedUse(): boolean {
    const { position, polishCalls } = this.state;
    const { report } = this.answered;
    return position !== report.position || polishCalls !== report.polishCalls;
  }

  get refusal(): SaywireError | undefined {
    const { isAudioSpent, standing } = this.answered.grant;
    return isAudioSpent ? usedUp(standing, 'audioBytes', this.now()) : undefined;
  }

  /** Audio is not reported before the stream has an id: after a crash its client would start anew, and pay twice. */
  report(): Report {
    const { state } = this;
    return { ...state, position: state.streamId || state.isClosed ? state.position : this.startPosition };
  }

  /** `report` is the one that the grant answers. */
  receive(report: Report, grant: Grant): void {
    const hasShrunk = isBelow(grant.cover, report.covered);
    this.answered = { report, grant };
    this.state.covered = grant.cover;
    if (this.state.isClosed) return;
    if (grant.isReplaced) return this.fail(replaced());
    if (hasShrunk) this.askToReport('soon');
    this.events?.changed();
  }

  fail(error: SaywireError): void {
    this.events?.failed(error);
  }

  listen(events: MeterEvents): void {
    this.events = events;
  }

  take(bytes: number, waitingBytes: number): number {
    const { state, answered } = this;
    const taken = Math.max(0, Math.min(bytes, state.covered.position - state.position));
    state.wantedPosition = state.position + waitingBytes;
    state.position += taken;
    const isRunningLow = state.covered.position - state.position < AHEAD.bytes / 2;
    // Asking again for what was just put off would spin. The ledger asks again for a waiting meter by itself.
    const hasMoved = state.wantedPosition > answered.report.wantedPosition;
    if (taken < bytes && hasMoved) this.askToReport('now');
    else if (taken > 0 && isRunningLow) this.askToReport('soon');
    return taken;
  }

  takeWarnings(): string[] {
    const { state, answered } = this;
    const since = {
      audioBytes: state.position - answered.report.position,
      polishCalls: state.polishCalls - answered.report.polishCalls,
    };
    const warnings: string[] = [];
    for (const quota of this.unwarned) {
      const warning = lowWarning(answered.grant.standing, quota, since[quota]);
      if (warning && this.unwarned.delete(quota)) warnings.push(warning);
    }
    return warnings;
  }

  identify(streamId: string): void {
    if (this.state.streamId) return;
    this.state.streamId = streamId;
    this.askToReport('soon');
  }

  release(): Promise<unknown> | undefined {
    return this.askToReport('released');
  }

  refund(offsetSeconds: number): void {
    const { state } = this;
    state.position = Math.max(this.startPosition, Math.min(state.position, toBytes(offsetSeconds)));
    state.isRefunded = true;
  }

  close(): void {
    if (this.state.isClosed) return;
    this.state.isClosed = true;
    this.askToReport('soon');
  }

  private polishRefusal(): SaywireError | undefined {
    const { lastPolishCall, standing } = this.answered.grant;
    return this.state.polishCalls < lastPolishCall ? undefined : usedUp(standing, 'polishCalls', this.now());
  }

  private takePolishCall(): boolean {
    const { state } = this;
    if (state.isClosed || state.polishCalls >= state.covered.polishCalls) return false;
    state.polishCalls++;
    this.unwarned.add('polishCalls');
    this.askToReport('soon');
    return true;
  }
}

const isBelow = (a: Cover, b: Cover): boolean => a.position < b.position || a.polishCalls < b.polishCalls;
