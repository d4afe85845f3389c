import type { TestContext } from 'vitest';
import { CORPUS_FOLDER, hasCorpus, hasSpeakerMaterial, SPEAKER_MODELS_FOLDER } from './corpus.js';
import { findPostgres, findProgram } from './services.js';

type Skippable = Pick<TestContext, 'skip'>;

export function needsCorpus(context: Skippable): void {
  if (!hasCorpus) context.skip(`needs the recordings in ${CORPUS_FOLDER} (or set SAYWIRE_CORPUS)`);
}

/** Gives the program's path. Without it the test is skipped, except in CI, which has to install it. */
export function needsProgram(context: Skippable, name: string): string {
  const path = findProgram(name);
  if (path) return path;
  if (process.env.CI === 'true') throw new Error(`CI must install ${name}: it is not on the PATH.`);
  return context.skip(`needs the program ${name}`);
}

export function needsPostgres(context: Skippable): void {
  if (!findPostgres()) needsProgram(context, 'initdb');
}

export function needsSpeakerMaterial(context: Skippable): void {
  needsCorpus(context);
  if (!hasSpeakerMaterial) context.skip(`needs the speaker models in ${SPEAKER_MODELS_FOLDER}`);
}
