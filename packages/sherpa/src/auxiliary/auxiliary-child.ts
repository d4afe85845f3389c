import { ModelFolder } from '@saywire/engine/toolkit';
import { serveParent } from '@saywire/system/serve-parent';
import { loadAddon } from '../addon.js';
import { openDenoiser } from './denoiser.js';
import type { AuxiliaryContracts, DenoiseRequest } from './start-auxiliary.js';

serveParent<AuxiliaryContracts[keyof AuxiliaryContracts]>(async ({ model, folder }) => {
  const graph = (await ModelFolder.open(folder)).graph('');
  if (model === 'denoiser') {
    const denoise = await openDenoiser(graph);
    return { info: null, answer: (request) => denoise(request as DenoiseRequest) };
  }
  const punctuation = new (loadAddon().OfflinePunctuation)({
    model: { ctTransformer: graph, numThreads: 1 },
  });
  // A graph that loads but cannot run should fail now, when its reason can still be shown.
  punctuation.addPunct('ready');
  return { info: null, answer: async (text) => punctuation.addPunct(text as string) };
});
