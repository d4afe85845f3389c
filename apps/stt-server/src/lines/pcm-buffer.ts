import { BYTES_PER_SAMPLE } from '@saywire/protocol';

/** The part of a stream's audio that is still needed, addressed by samples from the stream's start. */
export class PcmBuffer {
  private samples = new Int16Array(0);
  /** The position of `samples[0]`. */
  private base: number;
  private needed: number;
  /** Odd when a sample is split between two messages. */
  private byteCount = 0;

  constructor(start: number) {
    this.base = this.needed = start;
  }

  get end(): number {
    return this.base + Math.floor(this.byteCount / BYTES_PER_SAMPLE);
  }

  get capacity(): number {
    return this.samples.length;
  }

  append(bytes: Uint8Array): void {
    if (this.byteCount + bytes.length > this.samples.byteLength) this.makeRoom(bytes.length);
    new Uint8Array(this.samples.buffer).set(bytes, this.byteCount);
    this.byteCount += bytes.length;
  }

  /** The samples are never overwritten, so a view stays true for as long as it is kept. */
  view(start: number, end: number): Int16Array {
    return this.samples.subarray(start - this.base, end - this.base);
  }

  forgetBefore(position: number): void {
    this.needed = position;
  }

  /** Moves what is still needed to a buffer twice its size, so that each sample is copied about twice in all. */
  private makeRoom(extraBytes: number): void {
    const from = (this.needed - this.base) * BYTES_PER_SAMPLE;
    const kept = new Uint8Array(this.samples.buffer, from, this.byteCount - from);
    this.samples = new Int16Array(kept.length + extraBytes);
    new Uint8Array(this.samples.buffer).set(kept);
    this.base = this.needed;
    this.byteCount = kept.length;
  }
}
