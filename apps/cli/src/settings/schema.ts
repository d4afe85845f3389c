import { gatewaySettingsSchema } from '@saywire/gateway/settings';
import { toLanguageCode } from '@saywire/protocol';
import { CLIENT_VARIABLES, clientSettingsSchema } from '@saywire/settings';
import { z } from 'zod';

export const DEVICES = ['auto', 'cpu', 'cuda'] as const;
const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'] as const;

/** In "C:\new\tools", TOML reads a line end and a tab. */
const nameOrPath = z
  .string()
  .trim()
  .min(1)
  .regex(
    /^\P{Cc}*$/u,
    "a backslash in double quotes starts an escape. Put a Windows path in 'single quotes'",
  );
const count = z.int().min(1).max(256);

/** Named as the STT server's options are, and passed to it as they are. */
const engineSchema = z.strictObject({
  model: nameOrPath
    .optional()
    .describe('A short name, a hub name or a folder; Parakeet and a Whisper for the hardware if unset'),
  backgroundDownload: z
    .boolean()
    .default(true)
    .describe('Whether a server with no model set downloads parakeet-v3 (2.5 GB) and changes over to it'),
  partialModel: nameOrPath.optional().describe('A faster model for the partials of streams that name none'),
  device: z.enum(DEVICES).default('auto').describe('Where models run'),
  workers: count.optional().describe('Model processes; chosen for the hardware if unset'),
  threads: count.optional().describe('Threads in each worker; chosen for the hardware if unset'),
  maxStreams: z.int().min(1).max(1_000_000).optional().describe('Refuse streams past this many'),
  modelsFolder: nameOrPath.optional().describe("Where models are kept; the system's cache folder if unset"),
  speakers: z
    .boolean()
    .default(true)
    .describe('Whether speakers are labelled unasked, if their models are installed'),
  speakerModels: nameOrPath.optional().describe('A folder with embedding.onnx and segmentation.onnx'),
  intents: z
    .boolean()
    .default(false)
    .describe('Whether sentence embeddings are served, to match commands by meaning'),
  speechOutput: z.boolean().default(false).describe('Whether text is turned into speech; needs espeak-ng'),
  speechVoice: nameOrPath
    .optional()
    .describe('The Piper voice for requests that name none; en_US-ljspeech-medium if unset'),
  catalogueFile: nameOrPath.optional().describe('A file that replaces the built-in catalogue of models'),
  allowedModels: z
    .array(nameOrPath)
    .optional()
    .describe('The other models that a stream may name; those installed if unset'),
  warmModels: z.array(nameOrPath).optional().describe('More models to load at the start and keep loaded'),
  routes: z
    .record(z.string().refine(toLanguageCode, 'use a language code, such as en or zh'), nameOrPath)
    .optional()
    .describe('The model for each language, by language code'),
  modelIdleSeconds: z
    .int()
    .min(0)
    .max(604_800)
    .optional()
    .describe('Unload a model unused for this long; 600 if unset, 0 for never'),
  modelMemoryMb: z
    .int()
    .min(1)
    .optional()
    .describe("Memory for all loaded models; half of the machine's if unset"),
});

/** Everything in settings.toml. */
export const settingsSchema = z.strictObject({
  client: clientSettingsSchema,
  engine: engineSchema.prefault({}),
  ...gatewaySettingsSchema.shape,
  log: z
    .strictObject({
      level: z
        .enum(LOG_LEVELS)
        .optional()
        .describe('If unset, serve uses warn on a terminal and info elsewhere'),
    })
    .prefault({}),
});
export type SettingValues = z.output<typeof settingsSchema>;

/** The keys whose variable is not SAYWIRE_SECTION_KEY. */
export const FIXED_VARIABLES = {
  ...CLIENT_VARIABLES,
  'engine.modelsFolder': 'SAYWIRE_MODELS',
  'engine.catalogueFile': 'SAYWIRE_CATALOGUE',
};

/** The secrets that no setting names. The others are named by keys that end in `Env`. */
export const FIXED_SECRETS = {
  SAYWIRE_API_KEY: 'The key that commands send to the server',
  SAYWIRE_DATABASE_URL: 'A PostgreSQL address, to use in place of SQLite',
  SAYWIRE_REDIS_URL: 'A Redis address, through which gateways and STT servers work as one',
  SAYWIRE_METRICS_TOKEN: 'A token that opens /metrics and nothing else, for Prometheus',
  HF_TOKEN: 'A Hugging Face token, for private models',
  HF_ENDPOINT: 'A mirror of the Hugging Face hub',
  SAYWIRE_WEBHOOK_SECRET: 'Signs the webhooks that `saywire jobs submit --webhook` asks for',
};
