// A downloaded model holds a list of its files, which also marks its folder as ours to replace or delete.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { matchesHash } from './file-hash.js';
import type { ModelDraft } from './model-draft.js';

export const RECEIPT = 'saywire-model.json';
const RECEIPT_FORMAT = 1;
const receiptSchema = z.object({
  format: z.number(),
  name: z.string(),
  files: z.record(z.string(), z.number()),
  hashes: z.record(z.string(), z.string()).default({}),
  /** The files were built on installing, and what they were built from is gone. */
  built: z.boolean().default(false),
});

export const hasReceipt = (folder: string): boolean => existsSync(join(folder, RECEIPT));

export function readReceipt(folder: string): z.infer<typeof receiptSchema> | undefined {
  try {
    return receiptSchema.parse(JSON.parse(readFileSync(join(folder, RECEIPT), 'utf8')));
  } catch {
    return undefined;
  }
}

export async function writeReceipt(draft: ModelDraft, name: string, revision: string): Promise<void> {
  const column = (key: 'size' | 'hash'): object =>
    Object.fromEntries([...draft.files].map(([file, facts]) => [file, facts[key]]));
  const files = { files: column('size'), hashes: column('hash') };
  const receipt = { format: RECEIPT_FORMAT, name, revision, ...(draft.isBuilt && { built: true }), ...files };
  await writeFile(join(draft.folder, RECEIPT), `${JSON.stringify(receipt, null, 2)}\n`);
}

/** Sizes catch a deleted file or an interrupted copy; hashing gigabytes at each start would be slow. */
export function isWhole(folder: string): boolean {
  const files = readReceipt(folder)?.files;
  const hasSize = ([name, size]: [string, number]): boolean =>
    existsSync(join(folder, name)) && statSync(join(folder, name)).size === size;
  return files !== undefined && Object.entries(files).every(hasSize);
}

/** Reads every file of a whole model. */
export async function hashesMatch(folder: string, signal?: AbortSignal): Promise<boolean> {
  for (const [name, hash] of Object.entries(readReceipt(folder)?.hashes ?? {})) {
    if (!(await matchesHash(join(folder, name), hash, signal))) return false;
  }
  return true;
}
