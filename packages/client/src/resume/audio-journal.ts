import { BYTES_PER_SAMPLE, BYTES_PER_SECOND } from '@saywire/protocol';

/** Small enough that a slow link shows progress, and far below the protocol's limit. */
const MAX_FRAME_BYTES = 2 * BYTES_PER_SECOND;

/**
 * The audio that may have to be sent again, as frames of whole samples.
 * Positions are bytes from the stream's start.
 */
export class AudioJournal {
  end: number;
  /** By position. A map, because frames leave from the front and are read from the middle. */
  private readonly frames = new Map<number, Uint8Array>();
  private halfSample: number | undefined;

  constructor(public start: number) {
    this.end = start;
  }

  /** Copies, so the caller may reuse its buffer. An odd last byte waits for its other half. */
  append(bytes: Uint8Array): void {
    let read = 0;
    for (;;) {
      const held = this.halfSample === undefined ? 0 : 1;
      const available = held + bytes.length - read;
      const size = Math.min(MAX_FRAME_BYTES, available - (available % BYTES_PER_SAMPLE));
      if (size === 0) break;
      const frame = new Uint8Array(size);
      if (this.halfSample !== undefined) frame[0] = this.halfSample;
      frame.set(bytes.subarray(read, read + size - held), held);
      read += size - held;
      this.halfSample = undefined;
      this.frames.set(this.end, frame);
      this.end += size;
    }
    if (read < bytes.length) this.halfSample = bytes[read];
  }

  /** `position` is `start`, or the end of another frame. */
  frameAt(position: number): Uint8Array | undefined {
    return this.frames.get(position);
  }

  forgetBefore(position: number): void {
    const target = Math.min(position, this.end);
    while (this.start < target) {
      const frame = this.frames.get(this.start)!;
      const dropped = Math.min(frame.length, target - this.start);
      this.frames.delete(this.start);
      this.start += dropped;
      if (dropped < frame.length) this.frames.set(this.start, frame.subarray(dropped));
    }
  }

  toSamples(): Int16Array {
    const bytes = new Uint8Array(this.end - this.start);
    for (const [position, frame] of this.frames) bytes.set(frame, position - this.start);
    return new Int16Array(bytes.buffer);
  }
}
