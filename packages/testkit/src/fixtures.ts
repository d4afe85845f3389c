import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SAMPLE_PATH } from './checkout.js';
import { runSaywire } from './command.js';
import { tempFolder } from './temp-folder.js';

// Imported on use: most test files need neither package, and both use this one in their own tests.

/** The model's folder in the user's cache, downloaded on first use. */
export async function testModelFolder(name = 'whisper-tiny'): Promise<string> {
  const { ensureWhisperModel } = await import('@saywire/hub');
  return (await ensureWhisperModel(name)).folder;
}

/**
 * The folder of the real `parakeet-v3` in the user's cache. The first use downloads 2.5 GB and builds it, while
 * other test files wait for that, so call it in a `beforeAll` with PARAKEET_INSTALL_MS as its time limit.
 */
export async function testParakeetFolder(): Promise<string> {
  const { code, stdout, stderr } = await runSaywire([
    'models',
    'pull',
    'parakeet-v3',
    '--wait',
    '--quiet',
    '--json',
  ]);
  if (code !== 0) throw new Error(`parakeet-v3 could not be installed:\n${stderr}`);
  return (JSON.parse(stdout) as { folder: string }).folder;
}

export const PARAKEET_INSTALL_MS = 900_000;

/**
 * Server settings for speech output that sounds the same each time. A Piper voice draws new noise for every
 * sentence and now and then slurs a word, so this is the default voice with its noise turned off.
 */
export async function steadyVoiceSettings(): Promise<NodeJS.ProcessEnv> {
  const { DEFAULT_VOICE, ModelLibrary } = await import('@saywire/hub');
  const library = new ModelLibrary();
  const voice = library.find(DEFAULT_VOICE);
  await library.install(voice);
  const config = JSON.parse(readFileSync(join(voice.folder, 'voice.onnx.json'), 'utf8')) as object;
  const inference = { noise_scale: 0, noise_w: 0, length_scale: 1 };
  const folder = tempFolder();
  copyFileSync(join(voice.folder, 'voice.onnx'), join(folder, 'voice.onnx'));
  writeFileSync(join(folder, 'voice.onnx.json'), JSON.stringify({ ...config, inference }));
  return { SAYWIRE_ENGINE_SPEECH_OUTPUT: 'true', SAYWIRE_ENGINE_SPEECH_VOICE: folder };
}

export async function samplePcm(): Promise<Int16Array> {
  const { readPcm } = await import('@saywire/audio');
  return readPcm(SAMPLE_PATH);
}
