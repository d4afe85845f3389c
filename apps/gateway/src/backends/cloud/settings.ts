import { z } from 'zod';

/** In the default order of fallback: those that give partials come first. */
export const CLOUD_PROVIDERS = ['deepgram', 'volcengine', 'elevenlabs', 'groq', 'openai', 'google'] as const;
export type CloudProviderName = (typeof CLOUD_PROVIDERS)[number];

const variable = z.string().regex(/^[A-Za-z_]\w*$/, 'Give the name of a variable, not the key itself.');

function isPlainAddress(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, username, password, search } = new URL(text);
  return /^(http|ws)s?:$/.test(protocol) && !username && !password && !search;
}

function providerSchema(defaults: { apiKeyEnv: string; baseUrl: string; model: string }) {
  return z.strictObject({
    enabled: z.boolean().default(false).describe('Whether audio may be sent to this provider'),
    apiKeyEnv: variable.default(defaults.apiKeyEnv).describe('The variable that holds the key'),
    baseUrl: z
      .string()
      .refine(isPlainAddress, 'Give an http(s) or ws(s) address with no password or query.')
      .default(defaults.baseUrl)
      .describe("The root of the provider's API"),
    model: z.string().min(1).default(defaults.model).describe("The provider's model"),
    timeoutMs: z.int().min(50).max(600_000).default(30_000).describe('The longest wait for an answer'),
  });
}

export const cloudSettingsSchema = z.strictObject({
  deepgram: providerSchema({
    apiKeyEnv: 'DEEPGRAM_API_KEY',
    baseUrl: 'https://api.deepgram.com',
    model: 'nova-3',
  })
    .prefault({})
    .describe('Deepgram, streaming'),
  volcengine: providerSchema({
    apiKeyEnv: 'VOLCENGINE_API_KEY',
    baseUrl: 'https://openspeech.bytedance.com',
    model: 'bigmodel_async',
  })
    .extend({
      appId: z
        .string()
        .regex(/^[\w-]+$/)
        .optional()
        .describe('For accounts with an app ID. The key is then its access token'),
      resourceId: z
        .string()
        .regex(/^[\w.-]+$/)
        .default('volc.seedasr.sauc.duration')
        .describe('The model version and the way of billing'),
    })
    .prefault({})
    .describe('Volcengine (Doubao), streaming'),
  elevenlabs: providerSchema({
    apiKeyEnv: 'ELEVENLABS_API_KEY',
    baseUrl: 'https://api.elevenlabs.io',
    model: 'scribe_v2',
  })
    .prefault({})
    .describe('ElevenLabs Scribe, a line at a time'),
  groq: providerSchema({
    apiKeyEnv: 'GROQ_API_KEY',
    baseUrl: 'https://api.groq.com/openai/v1',
    model: 'whisper-large-v3-turbo',
  })
    .prefault({})
    .describe('Groq, a line at a time'),
  openai: providerSchema({
    apiKeyEnv: 'OPENAI_API_KEY',
    baseUrl: 'https://api.openai.com/v1',
    model: 'gpt-4o-mini-transcribe',
  })
    .prefault({})
    .describe('OpenAI, a line at a time'),
  google: providerSchema({
    apiKeyEnv: 'GOOGLE_API_KEY',
    baseUrl: 'https://speech.googleapis.com',
    model: 'default',
  })
    .extend({
      language: z
        .string()
        .min(2)
        .default('en-US')
        .describe('The locale for streams that name no language, since Google needs one'),
    })
    .prefault({})
    .describe('Google Speech-to-Text v1, a line at a time'),
});
export type CloudSettings = z.infer<typeof cloudSettingsSchema>;
