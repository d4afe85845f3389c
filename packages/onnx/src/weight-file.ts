import { closeSync, openSync, writeSync } from 'node:fs';
import { basename } from 'node:path';
import type { ExternalBytes } from './graph.js';

/** Windows maps files in steps of this size. */
const ALIGNMENT_BYTES = 65_536;

/** Takes a graph's large tensors as they are made, so that building never holds a whole model in memory. */
export class WeightFile {
  private readonly descriptor: number;
  private size = 0;

  constructor(private readonly path: string) {
    this.descriptor = openSync(path, 'w');
  }

  append(bytes: Uint8Array): ExternalBytes {
    const offset = Math.ceil(this.size / ALIGNMENT_BYTES) * ALIGNMENT_BYTES;
    for (let written = 0; written < bytes.length;) {
      written += writeSync(this.descriptor, bytes, written, bytes.length - written, offset + written);
    }
    this.size = offset + bytes.length;
    return { file: basename(this.path), offset, length: bytes.length };
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
