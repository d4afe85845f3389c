import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';

/** The hash in an ETag, if it holds one: 64 digits are a SHA-256, and 40 are a Git blob's SHA-1. */
export function hashInTag(tag: string | undefined): string | undefined {
  return /^(?:W\/)?"?([0-9a-f]{64}|[0-9a-f]{40})"?$/i.exec(tag?.trim() ?? '')?.[1]?.toLowerCase();
}

export async function hashOf(path: string, kind: 'sha256' | 'git', signal?: AbortSignal): Promise<string> {
  const hash =
    kind === 'sha256' ? createHash('sha256') : createHash('sha1').update(`blob ${(await stat(path)).size}\0`);
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20, signal }))
    hash.update(chunk as Buffer);
  return hash.digest('hex');
}

export const matchesHash = async (path: string, expected: string, signal?: AbortSignal): Promise<boolean> =>
  (await hashOf(path, expected.length === 64 ? 'sha256' : 'git', signal)) === expected;
