import { buffer } from 'node:stream/consumers';
import { BYTES_PER_SAMPLE, secondsToSamples, wavHeader } from '@saywire/protocol';
import type { BlobStore } from '../../storage/blobs/blob-store.js';
import type { MeetingRow, PartRow } from '../tables.js';
import { PeakMeter } from './peak-meter.js';

const HEADER_BYTES = wavHeader(0).length;
/** A live meeting has thousands of parts, and a bucket answers each after a delay. */
const AT_ONCE = 16;

type Part = Pick<PartRow, 'start' | 'bytes'>;

export const secondsToBytes = (seconds: number): number => secondsToSamples(seconds) * BYTES_PER_SAMPLE;

export async function* asWav(pcm: AsyncIterable<Uint8Array>, pcmBytes: number): AsyncGenerator<Uint8Array> {
  yield wavHeader(pcmBytes);
  yield* pcm;
}

/**
 * One meeting's blobs. Whatever came in, the recording is kept as a 16 kHz WAV file: every browser plays that, and
 * a word's time is an exact byte in it.
 */
export class MeetingAudio {
  readonly key: string;
  private readonly folder: string;

  constructor(
    private readonly blobs: BlobStore,
    { userId, id }: Pick<MeetingRow, 'id' | 'userId'>,
  ) {
    this.folder = `${userId}/meetings/${id}/`;
    this.key = `${this.folder}audio.wav`;
  }

  /** Stores the recording, and gives its encoded peaks. */
  async put(pcm: AsyncIterable<Uint8Array>, pcmBytes: number): Promise<string> {
    const meter = new PeakMeter(pcmBytes);
    async function* measured(): AsyncGenerator<Uint8Array> {
      for await (const chunk of pcm) {
        meter.hear(chunk);
        yield chunk;
      }
    }
    await this.blobs.put(this.key, asWav(measured(), pcmBytes));
    return meter.encode();
  }

  /** Positions are bytes of PCM. */
  async *read(start: number, end: number): AsyncGenerator<Uint8Array> {
    if (start < end)
      yield* await this.blobs.read(this.key, { start: HEADER_BYTES + start, end: HEADER_BYTES + end });
  }

  /** Stores a stretch as a recording of its own, and gives its key. */
  async putExcerpt(name: string, start: number, end: number): Promise<string> {
    const key = `${this.folder}excerpts/${name}`;
    await this.blobs.put(key, asWav(this.read(start, end), end - start));
    return key;
  }

  deleteExcerpt(name: string): Promise<void> {
    return this.blobs.delete(`${this.folder}excerpts/${name}`);
  }

  async putPart(start: number, pcm: Uint8Array): Promise<void> {
    await this.blobs.put(this.partKey({ start, bytes: pcm.length }), [pcm]);
  }

  async *readParts(parts: readonly Part[]): AsyncGenerator<Uint8Array> {
    for (let at = 0; at < parts.length; at += AT_ONCE) {
      const batch = parts.slice(at, at + AT_ONCE);
      yield* await Promise.all(batch.map(async (part) => buffer(await this.blobs.read(this.partKey(part)))));
    }
  }

  deletePart(part: Part): Promise<void> {
    return this.blobs.delete(this.partKey(part));
  }

  deleteParts(): Promise<void> {
    return this.deleteUnder(`${this.folder}parts/`);
  }

  deleteAll(): Promise<void> {
    return this.deleteUnder(this.folder);
  }

  /** The size is in it, so that a repeated request of another length cannot change a part that is in use. */
  private partKey({ start, bytes }: Part): string {
    return `${this.folder}parts/${start}-${bytes}`;
  }

  private async deleteUnder(prefix: string): Promise<void> {
    const keys: string[] = [];
    for await (const { key } of this.blobs.list(prefix)) keys.push(key);
    while (keys.length > 0) await Promise.all(keys.splice(-AT_ONCE).map((key) => this.blobs.delete(key)));
  }
}
