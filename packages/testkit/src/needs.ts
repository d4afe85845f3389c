import type { TestContext } from 'vitest';
import {
  CORPUS_FOLDER,
  expectsCorpus,
  hasCorpus,
  hasSpeakerMaterial,
  SPEAKER_MODELS_FOLDER,
} from './corpus.js';
import { findPostgres, findProgram } from './services.js';

type Skippable = Pick<TestContext, 'skip'>;

/** Skips a test that lacks something. In CI it fails instead, since a skip there would go unseen. */
export function skipOutsideCi(context: Skippable, lacking: string, cause?: unknown): never {
  if (process.env.CI === 'true') throw new Error(`CI must provide ${lacking}.`, { cause });
  return context.skip(`needs ${lacking}`);
}

/** Gives the program's path. */
export function needsProgram(context: Skippable, name: string): string {
  return findProgram(name) ?? skipOutsideCi(context, `the program ${name}`);
}

export function needsPostgres(context: Skippable): void {
  if (!findPostgres()) skipOutsideCi(context, 'PostgreSQL');
}

/** CI cannot install the corpus, so it too skips where none was provided at all. */
function lacksMaterial(context: Skippable, lacking: string): never {
  return expectsCorpus ? skipOutsideCi(context, lacking) : context.skip(`needs ${lacking}`);
}

export function needsCorpus(context: Skippable): void {
  if (!hasCorpus) lacksMaterial(context, `the recordings in ${CORPUS_FOLDER} (or set SAYWIRE_CORPUS)`);
}

export function needsSpeakerMaterial(context: Skippable): void {
  needsCorpus(context);
  if (!hasSpeakerMaterial) lacksMaterial(context, `the speaker models in ${SPEAKER_MODELS_FOLDER}`);
}
