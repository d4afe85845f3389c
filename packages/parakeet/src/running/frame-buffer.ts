import type { Activations } from '@saywire/graphs';

const sameKind = (values: Activations, length: number): Activations =>
  values instanceof Uint16Array ? new Uint16Array(length) : new Float32Array(length);

/** The rows of all `parts`, one under the other. A lone part is not copied. */
export function stack(parts: readonly Activations[]): Activations {
  if (parts.length === 1) return parts[0]!;
  const joined = sameKind(
    parts[0]!,
    parts.reduce((sum, part) => sum + part.length, 0),
  );
  parts.reduce((offset, part) => (joined.set(part, offset), offset + part.length), 0);
  return joined;
}

/** A line grows by a few frames at a time, so a buffer that must grow takes this many more: about 4 s. */
const SPARE_FRAMES = 48;

/** A row of values for each of a line's latest frames, addressed by frames from the line's start. */
export class FrameBuffer {
  private values: Activations = new Float32Array(0);
  /** The frame of the first row. */
  private base = 0;
  private needed = 0;

  constructor(private readonly width: number) {}

  get bytes(): number {
    return this.values.buffer.byteLength;
  }

  view(from: number, end: number): Activations {
    return this.values.subarray((from - this.base) * this.width, (end - this.base) * this.width);
  }

  /** Replaces the rows from that frame on. It may keep `rows` itself, and write over them later. */
  write(from: number, rows: Activations): void {
    if (from <= this.needed) {
      [this.values, this.base] = [rows, from];
      return;
    }
    if ((from - this.base) * this.width + rows.length > this.values.length) {
      this.move(from, rows.length + Math.min(SPARE_FRAMES, from - this.needed) * this.width);
    }
    this.values.set(rows, (from - this.base) * this.width);
  }

  /** Says that only these frames will be asked for again, and gives back the memory if that is much. */
  keep(from: number, end: number): void {
    this.needed = Math.max(from, this.base);
    if (this.bytes > 3 * this.view(this.needed, end).byteLength) this.move(end, 0);
  }

  private move(end: number, room: number): void {
    const kept = this.view(this.needed, end);
    this.values = sameKind(kept, kept.length + room);
    this.values.set(kept);
    this.base = this.needed;
  }
}
