import { join } from 'node:path';
import { homeFolders } from '@saywire/system';
import { testModelFolder } from '@saywire/testkit';
import { openEngine } from '../src/open-whisper.js';

export const SAMPLE_WORDS =
  /^Hello,? and welcome\W+this is a short test\W+when you speak,? your words appear on the screen\.$/i;

export const engineOptions = (folder, cacheFolder = join(folder, 'graphs')) => ({
  folder,
  cacheFolder,
  device: 'cpu',
  threads: 1,
});

export async function openModel(name = 'whisper-tiny', plan?) {
  return openEngine(engineOptions(await testModelFolder(name), join(homeFolders().models, 'graphs')), plan);
}
