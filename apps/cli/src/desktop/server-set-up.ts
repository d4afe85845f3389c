import type { ServerSetUp } from '@saywire/desktop-client/program';
import { CLOUD_PROVIDERS } from '@saywire/gateway/settings';
import { findOllamaModels, ollamaRoot } from '../polish/ollama.js';
import { setUpOllama } from '../polish/set-up.js';
import { addProvider } from '../providers/add.js';
import { loadSettings } from '../settings/load-settings.js';

/** The server's settings, as far as the desktop client's `setup` and `switch-mode` need them. */
export const serverSetUp: ServerSetUp = {
  async describe() {
    const { cloud, polish } = (await loadSettings()).values;
    return {
      cloudProviders: CLOUD_PROVIDERS.map((name) => ({ name, enabled: cloud[name].enabled })),
      hasLlm: Object.keys(polish.endpoints).length > 0,
    };
  },
  addCloudProvider: addProvider,
  ollamaModels: (url) => findOllamaModels(ollamaRoot(url ?? (process.env.OLLAMA_HOST?.trim() || undefined))),
  useOllama: (choice) => setUpOllama({ ...choice, yes: true }),
};
