import type { Identity, SaywireError, StartMessage, Usage } from '@saywire/protocol';
import type { Database } from '../storage/tables.js';

export type Holder = Pick<Identity, 'user' | 'plan'>;

/** Synchronous, because it is asked between `stop` and `done`. */
export interface PolishCalls {
  /** Why no call may be made, once the month's are used up. */
  readonly refusal: SaywireError | undefined;
  /** Counts a call whose result is used. False if none is left. */
  take(): boolean;
}

export const NO_POLISH_CALLS: PolishCalls = { refusal: undefined, take: () => false };

export interface MeterEvents {
  /** `take` may now cover more, or `refusal` have an answer. */
  changed(): void;
  /** The stream cannot go on here. */
  failed(error: SaywireError): void;
}

/** One stream's share of its user's quotas. Synchronous, because it is asked for every frame. */
export interface Meter {
  readonly polishCalls: PolishCalls;
  listen(events: MeterEvents): void;
  /** Charges for as many of the next bytes as are covered, and says how many. It asks for all that are waiting. */
  take(bytes: number, waitingBytes: number): number;
  /** Why `take` fell short, if no more will come. */
  readonly refusal: SaywireError | undefined;
  /** Messages about quotas that are nearly used up. Each is given once. */
  takeWarnings(): string[];
  /** The id under which a resumed stream will find what has been paid for. */
  identify(streamId: string): void;
  /**
   * All of the audio has come. Reporting it while the text is made leaves nothing for a crash to forget.
   * If it gives a promise, which soon resolves in any case, the stream must not end before that.
   */
  release(): Promise<unknown> | undefined;
  /** Gives back the request, and the audio from `offsetSeconds` on, which the server failed to serve. */
  refund(offsetSeconds: number): void;
  close(): void;
}

/** Where use is counted. Calls that admit something throw the refusal. */
export interface QuotaLedger {
  /** Refuses as `openMeter` would, but counts nothing. */
  check(holder: Holder): Promise<void>;
  /** Counts a request and holds one of the concurrent streams. */
  openMeter(holder: Holder, start?: Pick<StartMessage, 'resume' | 'polish'>): Promise<Meter>;
  /** Counts a request that is not a stream. */
  countRequest(holder: Holder): Promise<void>;
  /** Counts a request, and sets calls aside until `close`. */
  polishCalls(holder: Holder): Promise<PolishCalls & { close(): void }>;
  /** Charges for audio outside a stream, in one transaction with `record`. Charges nothing if that gives false. */
  charge(holder: Holder, audioBytes: number, record: (db: Database) => Promise<boolean>): Promise<boolean>;
  usage(holder: Holder): Promise<Usage>;
  /** Writes down what has been counted here so far. Never rejects. */
  save(): Promise<void>;
  close(): Promise<void>;
}
