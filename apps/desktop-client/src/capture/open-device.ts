import { SAMPLE_RATE_HZ, SaywireError } from '@saywire/protocol';
import { within } from '../platform/within.js';
import type { CaptureListener } from './capture.js';

export const BYTES_PER_MS = (SAMPLE_RATE_HZ * 2) / 1000;
const PRE_ROLL_BYTES = 2000 * BYTES_PER_MS;
/** Longer than a Bluetooth headset sends zeros while it wakes. */
const MUTED_AFTER_BYTES = 3000 * BYTES_PER_MS;
const FIRST_AUDIO_WITHIN_SECONDS = 15;
const STALLED_AFTER_SECONDS = 5;
const STALE_AFTER_MS = 1000;
/** Frames are 20 ms long, but a Bluetooth device sends them in bursts. */
const LAST_FRAME_WITHIN_MS = 150;
const CLOSE_WITHIN_MS = 1000;

/** One opening of a microphone, which takes join and leave. */
export class OpenDevice {
  /** Stay open with no listener, and keep the pre-roll. */
  warm = false;
  private readonly stop = new AbortController();
  /** With the bytes of zeros that each has just had in a row. */
  private readonly listeners = new Map<CaptureListener, number>();
  private readonly ended: Promise<void>;
  private preRoll: Uint8Array[] = [];
  private preRollBytes = 0;
  private awaitingFrame: (() => void)[] = [];
  private lastFrameAtMs: number | undefined;
  private secondsWithoutFrames = 0;
  private stallTimer: NodeJS.Timeout | undefined;

  constructor(
    record: (signal: AbortSignal) => AsyncIterable<Uint8Array>,
    private readonly onLost: (error: SaywireError) => void,
  ) {
    this.ended = this.read(record(this.stop.signal)).then(
      () =>
        this.lose(new SaywireError('microphone_unavailable', 'The microphone is gone. Connect it again.')),
      (error: unknown) => this.lose(SaywireError.from(error, 'microphone_unavailable')),
    );
  }

  /** False too for a device that has quietly stopped, as after sleep, which only the wall clock counts. */
  get isUsable(): boolean {
    return !this.stop.signal.aborted && Date.now() - (this.lastFrameAtMs ?? Infinity) < STALE_AFTER_MS;
  }

  join(listener: CaptureListener, withPreRoll: boolean): void {
    this.listeners.set(listener, 0);
    // Counted in checks and not by the clock, so that a process that was held up does not blame the device.
    this.stallTimer ??= setInterval(() => this.checkStall(), 1000);
    const earlier = new Uint8Array(Buffer.concat(this.preRoll).subarray(-PRE_ROLL_BYTES));
    // Audio goes to one take only, or a quick second take would repeat the end of the first.
    [this.preRoll, this.preRollBytes] = [[], 0];
    if (withPreRoll && earlier.length > 0) queueMicrotask(() => this.deliver(listener, earlier));
  }

  async leave(listener: CaptureListener): Promise<void> {
    if (!this.listeners.has(listener)) return;
    // The frame that is being filled now holds the moment of the release.
    await within(LAST_FRAME_WITHIN_MS, new Promise<void>((resolve) => this.awaitingFrame.push(resolve)));
    if (!this.warm && this.listeners.size === 1) await this.close();
    this.listeners.delete(listener);
    if (this.listeners.size > 0) return;
    clearInterval(this.stallTimer);
    this.stallTimer = undefined;
    if (!this.warm) await this.close();
  }

  /** Closes once the takes that use it have ended. */
  async retire(): Promise<void> {
    this.warm = false;
    if (this.listeners.size === 0) await this.close();
  }

  /** Listeners still get what the device had captured. */
  close(): Promise<void> {
    this.stopReading();
    return within(CLOSE_WITHIN_MS, this.ended);
  }

  private stopReading(): void {
    this.stop.abort();
    clearInterval(this.stallTimer);
  }

  private async read(chunks: AsyncIterable<Uint8Array>): Promise<void> {
    let halfSample: Uint8Array = new Uint8Array();
    for await (const chunk of chunks) {
      const bytes = Buffer.concat([halfSample, chunk]);
      const whole = bytes.length & ~1;
      halfSample = bytes.subarray(whole);
      if (whole > 0) this.receive(new Uint8Array(bytes.subarray(0, whole)));
    }
  }

  private receive(pcm: Uint8Array): void {
    this.lastFrameAtMs = Date.now();
    this.secondsWithoutFrames = 0;
    for (const listener of [...this.listeners.keys()]) this.deliver(listener, pcm);
    for (const resolve of this.awaitingFrame.splice(0)) resolve();
    if (this.listeners.size > 0) return;
    this.preRoll.push(pcm);
    this.preRollBytes += pcm.length;
    while (this.preRollBytes - this.preRoll[0]!.length >= PRE_ROLL_BYTES)
      this.preRollBytes -= this.preRoll.shift()!.length;
  }

  private deliver(listener: CaptureListener, pcm: Uint8Array): void {
    const zerosBefore = this.listeners.get(listener);
    if (zerosBefore === undefined) return;
    const zeros = pcm.some(Boolean) ? 0 : zerosBefore + pcm.length;
    this.listeners.set(listener, zeros);
    listener.onAudio(pcm);
    if (zerosBefore < MUTED_AFTER_BYTES && zeros >= MUTED_AFTER_BYTES) listener.onMuted();
  }

  private checkStall(): void {
    const limitSeconds = this.lastFrameAtMs ? STALLED_AFTER_SECONDS : FIRST_AUDIO_WITHIN_SECONDS;
    if (++this.secondsWithoutFrames < limitSeconds) return;
    const message = `The microphone sent nothing for ${limitSeconds} s. Connect it again, or choose another.`;
    this.lose(new SaywireError('microphone_unavailable', message));
  }

  private lose(error: SaywireError): void {
    if (this.stop.signal.aborted) return;
    this.stopReading();
    const listeners = [...this.listeners.keys()];
    this.listeners.clear();
    this.onLost(error);
    for (const listener of listeners) listener.onLost(error);
  }
}
