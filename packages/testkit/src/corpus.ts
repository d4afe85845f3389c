import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { ROOT } from './checkout.js';

const SHARED_FOLDER = join(ROOT, '../shared');

/** Public recordings with references. They are too large for the repository, and under their own licences. */
export const CORPUS_FOLDER = resolve(process.env.SAYWIRE_CORPUS ?? join(SHARED_FOLDER, 'corpus'));

export const hasCorpus = existsSync(CORPUS_FOLDER);

/** Whether this machine was given a corpus, so that a part which is missing is a fault. */
export const expectsCorpus = process.env.SAYWIRE_CORPUS !== undefined || existsSync(SHARED_FOLDER);

const entrySchema = z.looseObject({
  file: z.string(),
  seconds: z.number(),
  language: z.string().nullish(),
  /** Empty when nothing is said; null or missing when no reference is published. */
  text: z.string().nullish(),
});

export type CorpusClip = z.infer<typeof entrySchema> & { path: string };

/**
 * The clips that a folder's `manifest.jsonl` lists. None without the corpus, so `it.for(corpus(…))` is safe. But a
 * loop over nothing passes, so it throws for an empty manifest, and in CI for a corpus that should be there.
 */
export function corpus(folderName: string): CorpusClip[] {
  if (!hasCorpus && !(expectsCorpus && process.env.CI === 'true')) return [];
  const folder = join(CORPUS_FOLDER, folderName);
  const clips = readFileSync(join(folder, 'manifest.jsonl'), 'utf8')
    .split('\n')
    .filter((line) => line.trim())
    .map((line) => entrySchema.parse(JSON.parse(line)))
    .map((entry) => ({ ...entry, path: join(folder, entry.file) }));
  if (clips.length === 0) throw new Error(`The manifest in ${folder} lists no recordings.`);
  return clips;
}

/** Real speaker models, kept beside the recordings. */
export const SPEAKER_MODELS_FOLDER = resolve(
  process.env.SAYWIRE_TEST_SPEAKER_MODELS ?? join(CORPUS_FOLDER, '../models/speakers'),
);

export const hasSpeakerMaterial = hasCorpus && existsSync(SPEAKER_MODELS_FOLDER);

/** The audio of each of these LibriSpeech readers, in the order given. */
export async function clipsByReader(readers: readonly string[]): Promise<Map<string, Int16Array[]>> {
  const { readPcm } = await import('@saywire/audio');
  const clips = [...corpus('librispeech-clean'), ...corpus('librispeech-other')];
  const found = new Map<string, Int16Array[]>();
  for (const reader of readers) {
    const own = clips.filter(({ speaker }) => speaker === reader);
    found.set(reader, await Promise.all(own.map(({ path }) => readPcm(path))));
  }
  return found;
}
