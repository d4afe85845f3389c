import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { TestContext } from 'vitest';
import { CORPUS_FOLDER, hasCorpus, hasSpeakerMaterial, SPEAKER_MODELS_FOLDER } from './corpus.js';

type Skippable = Pick<TestContext, 'skip'>;

export function needsCorpus(context: Skippable): void {
  if (!hasCorpus) context.skip(`needs the recordings in ${CORPUS_FOLDER} (or set SAYWIRE_CORPUS)`);
}

export function findProgram(name: string): string | undefined {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, file))
    .find((path) => existsSync(path));
}

/** Gives the program's path. Without it the test is skipped, except in CI, which has to install it. */
export function needsProgram(context: Skippable, name: string): string {
  const path = findProgram(name);
  if (path) return path;
  if (process.env.CI === 'true') throw new Error(`CI must install ${name}: it is not on the PATH.`);
  return context.skip(`needs the program ${name}`);
}

export function needsSpeakerMaterial(context: Skippable): void {
  needsCorpus(context);
  if (!hasSpeakerMaterial) context.skip(`needs the speaker models in ${SPEAKER_MODELS_FOLDER}`);
}
