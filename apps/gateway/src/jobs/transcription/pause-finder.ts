import { BYTES_PER_SECOND } from '@saywire/protocol';
import { loudness } from '../../backends/cloud/loudness.js';
import type { ByteRange } from '../../storage/blobs/blob-store.js';

const FRAMES_PER_SECOND = 50;
const FRAME_BYTES = BYTES_PER_SECOND / FRAMES_PER_SECOND;
/** A cut may fall this share of a part's length before or after its aim. */
const LEEWAY = 0.25;
/** The wide span prefers a pause between sentences to the hush before a consonant. The narrow one finds its floor. */
const WIDE_FRAMES = 30;
const NARROW_FRAMES = 6;

/** Watches decoded audio pass, and divides it into parts that meet in the quietest moments. It keeps no audio. */
export class PauseFinder {
  private readonly cuts = [0];
  /** Of each frame since the last cut. */
  private readonly levels: number[] = [];
  private rest = Buffer.alloc(0);
  private readonly earliest: number;
  private readonly latest: number;
  bytes = 0;

  constructor(partSeconds: number) {
    this.earliest = Math.round(partSeconds * FRAMES_PER_SECOND * (1 - LEEWAY));
    this.latest = Math.round(partSeconds * FRAMES_PER_SECOND * (1 + LEEWAY));
  }

  push(chunk: Uint8Array): void {
    this.bytes += chunk.length;
    let audio = Buffer.concat([this.rest, chunk]);
    for (; audio.length >= FRAME_BYTES; audio = audio.subarray(FRAME_BYTES)) {
      this.levels.push(loudness(audio.subarray(0, FRAME_BYTES)));
      if (this.levels.length >= this.latest + WIDE_FRAMES) this.cut();
    }
    this.rest = audio;
  }

  /** Every byte so far is in exactly one of them. */
  get parts(): ByteRange[] {
    return this.cuts.map((start, index) => ({ start, end: this.cuts[index + 1] ?? this.bytes }));
  }

  private cut(): void {
    let best = { frame: this.latest, level: Infinity };
    for (let frame = this.earliest; frame <= this.latest; frame++) {
      const level = this.levelAround(frame, WIDE_FRAMES) + this.levelAround(frame, NARROW_FRAMES);
      if (level < best.level) best = { frame, level };
    }
    this.levels.splice(0, best.frame);
    this.cuts.push(this.cuts.at(-1)! + best.frame * FRAME_BYTES);
  }

  private levelAround(frame: number, span: number): number {
    let sum = 0;
    for (let at = frame - span / 2; at < frame + span / 2; at++) sum += this.levels[at]!;
    return sum / span;
  }
}
