import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';

export interface TemporaryFile {
  path: string;
  /** Deletes the file. Safe to call twice. */
  dispose(): Promise<void>;
}

/** Saves a stream where only this user can read it. MP4 and some other formats cannot be decoded without seeking. */
export async function saveTemporarily(
  source: AsyncIterable<Uint8Array>,
  signal?: AbortSignal,
): Promise<TemporaryFile> {
  const folder = await mkdtemp(join(tmpdir(), 'saywire-audio-'));
  const path = join(folder, 'audio');
  const dispose = (): Promise<void> => rm(folder, { recursive: true, force: true, maxRetries: 3 });
  try {
    await pipeline(source, createWriteStream(path, { mode: 0o600 }), { signal });
    return { path, dispose };
  } catch (error) {
    await dispose();
    throw error;
  }
}
