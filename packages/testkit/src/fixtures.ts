import { SAMPLE_PATH } from './checkout.js';

// Imported on use: most test files need neither package, and both use this one in their own tests.

/** The model's folder in the user's cache, downloaded on first use. */
export async function testModelFolder(name = 'whisper-tiny'): Promise<string> {
  const { ensureWhisperModel } = await import('@saywire/hub');
  return (await ensureWhisperModel(name)).folder;
}

export async function samplePcm(): Promise<Int16Array> {
  const { readPcm } = await import('@saywire/audio');
  return readPcm(SAMPLE_PATH);
}
