import { createHash } from 'node:crypto';
import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fromBfloat16, fromFloat16 } from '@saywire/onnx';
import { z } from 'zod';
import { badCheckpoint, parseCheckpointJson, readCheckpointJson } from './read-json.js';

const HEADER_LIMIT_BYTES = 100_000_000;
const FINGERPRINT_VALUES = 64;
const BYTES_PER_VALUE: Record<string, number> = { F32: 4, F16: 2, BF16: 2 };

const size = z.int().nonnegative();
const entrySchema = z.object({
  dtype: z.string(),
  shape: z.array(size),
  data_offsets: z.tuple([size, size]),
});
const headerSchema = z.object({ __metadata__: z.unknown().optional() }).catchall(entrySchema);
const indexSchema = z.object({ weight_map: z.record(z.string(), z.string()) });

interface StoredTensor {
  path: string;
  dtype: string;
  shape: number[];
  offset: number;
}

function readBytes(path: string, offset: number, length: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(length);
  const descriptor = openSync(path, 'r');
  try {
    for (let filled = 0; filled < length;) {
      const count = readSync(descriptor, bytes, filled, length - filled, offset + filled);
      if (count === 0) throw badCheckpoint(path, 'is cut short');
      filled += count;
    }
  } finally {
    closeSync(descriptor);
  }
  return bytes;
}

/** The checkpoint's weight files: one, or the shards that its index names. */
export function weightFiles(folder: string): string[] {
  const single = join(folder, 'model.safetensors');
  const index = `${single}.index.json`;
  if (existsSync(single)) return [single];
  if (!existsSync(index)) throw badCheckpoint(folder, 'has no model.safetensors');
  return [...new Set(Object.values(readCheckpointJson(index, indexSchema).weight_map))].map((name) => {
    if (basename(name) !== name) throw badCheckpoint(index, `names a file outside its folder (${name})`);
    if (!existsSync(join(folder, name))) throw badCheckpoint(folder, `lacks the shard ${name}`);
    return join(folder, name);
  });
}

/** Reads one tensor at a time, as float32 whatever it was stored as. */
export class Weights {
  private readonly tensors = new Map<string, StoredTensor>();

  constructor(private readonly folder: string) {
    for (const path of weightFiles(folder)) this.readHeader(path);
  }

  has(name: string): boolean {
    return this.tensors.has(name);
  }

  read(name: string, shape: readonly number[]): Float32Array {
    const tensor = this.tensors.get(name);
    if (!tensor) throw badCheckpoint(this.folder, `has no tensor ${name}`);
    if (String(tensor.shape) !== String(shape)) {
      throw badCheckpoint(
        this.folder,
        `has ${name} as [${tensor.shape.join()}], but config.json implies [${shape.join()}]`,
      );
    }
    return this.values(tensor, Infinity);
  }

  /** Tells checkpoints apart by the first values of every tensor, so that any fine-tuning shows. */
  fingerprint(): string {
    const hash = createHash('sha256');
    for (const name of [...this.tensors.keys()].sort()) {
      const tensor = this.tensors.get(name)!;
      if (tensor.dtype in BYTES_PER_VALUE) hash.update(name).update(this.values(tensor, FINGERPRINT_VALUES));
    }
    return hash.digest('hex').slice(0, 16);
  }

  private values({ path, dtype, shape, offset }: StoredTensor, most: number): Float32Array {
    const width = BYTES_PER_VALUE[dtype];
    if (!width) throw badCheckpoint(path, `stores weights as ${dtype}, and only F32, F16 and BF16 are read`);
    const count = shape.reduce((product, dim) => product * dim, 1);
    const { buffer } = readBytes(path, offset, Math.min(count, most) * width);
    if (dtype === 'F32') return new Float32Array(buffer);
    return (dtype === 'F16' ? fromFloat16 : fromBfloat16)(new Uint16Array(buffer));
  }

  private readHeader(path: string): void {
    const headerBytes = Number(new DataView(readBytes(path, 0, 8).buffer).getBigUint64(0, true));
    if (headerBytes > HEADER_LIMIT_BYTES) {
      throw badCheckpoint(path, 'is not a safetensors file (a clone made without Git LFS looks like this)');
    }
    const text = new TextDecoder().decode(readBytes(path, 8, headerBytes));
    const { __metadata__, ...entries } = parseCheckpointJson(path, text, headerSchema);
    const dataBytes = statSync(path).size - 8 - headerBytes;
    for (const [name, { dtype, shape, data_offsets }] of Object.entries(entries)) {
      if (data_offsets[1] > dataBytes) throw badCheckpoint(path, 'is cut short');
      const offset = 8 + headerBytes + data_offsets[0];
      this.tensors.set(name.replace(/^model\./, ''), { path, dtype, shape, offset });
    }
  }
}
