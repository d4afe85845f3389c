import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '@saywire/testkit';
import { expect, onTestFinished } from 'vitest';
import { ensureWhisperModel } from '../src/index.js';
import { startMockHub, whisperFiles } from './mock-hub.js';

export const WEIGHTS = 'model.safetensors';

/** A hub that serves `files` as whisper-tiny, and an empty model cache. */
export async function scene({ files = whisperFiles(), mirror = false, env = {} } = {}) {
  const hub = await startMockHub({ 'openai/whisper-tiny': files }, { mirror });
  onTestFinished(hub.close);
  const modelsFolder = tempFolder();
  const folder = join(modelsFolder, 'openai--whisper-tiny');
  const pull = ({ name = 'tiny', ...options } = {}) =>
    ensureWhisperModel(name, {
      modelsFolder,
      ...options,
      env: { HF_ENDPOINT: `${hub.url}/`, ...env, ...options.env },
    });
  return {
    hub,
    files,
    modelsFolder,
    folder,
    pull,
    /** The Range header of each request that fetched the weights. */
    ranges: () =>
      hub.requests
        .filter(
          ({ method, file, host }) => method === 'GET' && file === WEIGHTS && (mirror || host === 'storage'),
        )
        .map(({ headers }) => headers.range),
    expectWhole: () => expect(readFileSync(join(folder, WEIGHTS)).equals(files[WEIGHTS])).toBe(true),
  };
}
