import { rename, rm, writeFile } from 'node:fs/promises';

interface WriteOptions {
  mode?: number;
  /** Waits for the disk, so that the content also outlives a power cut. */
  flush?: boolean;
  /** Where the content is written first. Writers that may overlap must each name their own. */
  draft?: string;
}

/** A reader sees the old content or the new, never a part. The next write replaces a draft that a crash has left. */
export async function writeAtomically(
  path: string,
  content: string | Uint8Array,
  { draft = `${path}.tmp`, ...options }: WriteOptions = {},
): Promise<void> {
  try {
    await writeFile(draft, content, options);
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw error;
  }
}
