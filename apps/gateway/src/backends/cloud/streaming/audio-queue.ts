type Mark = 'flush' | 'stop';

/** Audio that waits to be sent, with each `flush` and `stop` where it stood. Audio leaves in whole samples. */
export class AudioQueue {
  bytes = 0;
  private readonly chunks: Uint8Array[] = [];
  private readonly marks: { mark: Mark; atByte: number }[] = [];
  /** All that has ever been taken. */
  takenBytes = 0;

  /** How much can be taken before the next mark. */
  get ready(): number {
    const bytes = this.marks[0] ? this.marks[0].atByte - this.takenBytes : this.bytes;
    return bytes - (bytes % 2);
  }

  get nextMark(): Mark | undefined {
    return this.marks[0]?.mark;
  }

  push(bytes: Uint8Array): void {
    if (bytes.length > 0) this.chunks.push(bytes);
    this.bytes += bytes.length;
  }

  mark(mark: Mark): void {
    this.marks.push({ mark, atByte: this.takenBytes + this.bytes });
  }

  passMark(): void {
    this.marks.shift();
  }

  take(most: number): Buffer {
    const pcm = Buffer.alloc(Math.min(most, this.ready));
    let used = 0;
    for (let filled = 0; filled < pcm.length;) {
      const chunk = this.chunks[used]!;
      const count = Math.min(chunk.length, pcm.length - filled);
      pcm.set(chunk.subarray(0, count), filled);
      filled += count;
      if (count === chunk.length) used++;
      else this.chunks[used] = chunk.subarray(count);
    }
    this.chunks.splice(0, used);
    this.bytes -= pcm.length;
    this.takenBytes += pcm.length;
    return pcm;
  }
}
