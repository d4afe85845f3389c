import { SaywireError } from '@saywire/protocol';
import type { Backend } from '../backend.js';
import { elevenLabs } from './per-line/elevenlabs.js';
import { google } from './per-line/google.js';
import { groq, openAi } from './per-line/openai.js';
import { perLineBackend } from './per-line/per-line-backend.js';
import type { Account } from './provider.js';
import { CLOUD_PROVIDERS, type CloudProviderName, type CloudSettings } from './settings.js';
import { deepgram } from './streaming/deepgram.js';
import { streamingBackend } from './streaming/streaming-backend.js';
import { volcengine } from './streaming/volcengine.js';

const BACKENDS: { [Name in CloudProviderName]: (account: Account<Name>) => Backend } = {
  deepgram: (account) => streamingBackend(account, deepgram(account)),
  volcengine: (account) => streamingBackend(account, volcengine(account)),
  elevenlabs: (account) => perLineBackend(account, elevenLabs(account)),
  groq: (account) => perLineBackend(account, groq(account)),
  openai: (account) => perLineBackend(account, openAi(account)),
  google: (account) => perLineBackend(account, google(account)),
};

type Secrets = (name: string) => string | undefined;

function create<Name extends CloudProviderName>(name: Name, all: CloudSettings, secret: Secrets): Backend {
  const settings = all[name];
  const key = secret(settings.apiKeyEnv)?.trim() ?? '';
  if (!/^[!-~]+$/.test(key)) {
    const problem = key ? 'holds spaces or other characters that no key has' : 'is not set';
    const message = `cloud.${name} is enabled, but ${settings.apiKeyEnv} ${problem}. Set it to the key, or disable the provider.`;
    throw new SaywireError('provider_refused', message);
  }
  return BACKENDS[name]({ ...settings, name, key });
}

/** The enabled providers. A key that happens to be in the environment enables nothing. */
export function createCloudBackends(
  settings: CloudSettings,
  secret: Secrets,
): Map<CloudProviderName, Backend> {
  const enabled = CLOUD_PROVIDERS.filter((name) => settings[name].enabled);
  return new Map(enabled.map((name) => [name, create(name, settings, secret)]));
}
