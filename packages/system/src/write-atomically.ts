import { rm, writeFile } from 'node:fs/promises';
import writeFileAtomic from 'write-file-atomic';

interface WriteOptions {
  /** Left out, a file that exists keeps its permissions. */
  mode?: number;
  /** Waits for the disk, so that the content also outlives a power cut. */
  flush?: boolean;
  /** A draft that a crash of version 0.1 may have left, with a user's words in it. It is removed. */
  draft?: string | null;
}

/** A reader sees the old content or the new, never a part. A link stays a link, and the file keeps its owner. */
export async function writeAtomically(
  path: string,
  content: string | Uint8Array,
  { mode, flush = false, draft = `${path}.tmp` }: WriteOptions = {},
): Promise<void> {
  // Given the content, the library writes once and ignores the count, so a full disk would cut the file short.
  const tmpfileCreated = (file: string): unknown => writeFile(file, content);
  await writeFileAtomic(path, '', { mode, fsync: flush, tmpfileCreated });
  if (draft) await rm(draft, { force: true });
}
