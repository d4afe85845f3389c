import type { DeviceChoice } from '@saywire/engine';
import type { DownloadProgress } from '@saywire/hub';
import { LIMITS, toLanguageCode } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import { z } from 'zod';
import type { Builds } from './models/model-installer.js';
import type { ResolvedModel } from './models/resolve-model.js';
import type { EngineSource } from './workers/worker.js';
import type { Hardware } from './workers/worker-plan.js';

export interface SttServerOptions {
  host: string;
  /** 0 picks a free port. */
  port: number;
  /** A short name, a hub name or a folder. The default is the Whisper for the hardware, and Parakeet if installed. */
  model?: string | undefined;
  /** With no `model`, downloads and builds Parakeet once the server is ready, and changes over to it. */
  backgroundDownload?: boolean | undefined;
  /** A faster model for the partials of streams that name none. */
  partialModel?: string | undefined;
  /** What streams may name besides the models in the other settings. By default, whatever is installed. */
  allowedModels?: readonly string[] | undefined;
  /** The model for each language, for streams that name none. */
  routes?: Readonly<Record<string, string>> | undefined;
  /** Loaded at the start and never unloaded, like the default model. */
  warmModels?: readonly string[] | undefined;
  /** How long another model stays loaded with no stream. 0 keeps it until its memory is needed. */
  modelIdleSeconds?: number | undefined;
  /** The memory for all loaded models. The default is half of the machine's. */
  modelMemoryMb?: number | undefined;
  /** Replaces the built-in catalogue. The default is SAYWIRE_CATALOGUE. */
  catalogueFile?: string | undefined;
  device?: DeviceChoice | undefined;
  workers?: number | undefined;
  threads?: number | undefined;
  maxStreams?: number | undefined;
  /** Other sites whose pages may use the server, and the public address of a proxy before it. */
  allowedOrigins?: readonly string[] | undefined;
  /** The only key that is accepted. Without one the server is open, and so listens only on loopback. */
  serviceToken?: string | undefined;
  /** Opens `/metrics` alone, so that a scraper need not hold the service token. */
  metricsToken?: string | undefined;
  modelsFolder?: string | undefined;
  /** A folder with embedding.onnx and segmentation.onnx. The default is `speakers` in the models folder. */
  speakerModels?: string | undefined;
  /** False labels only the streams that ask for it. */
  speakers?: boolean | undefined;
  /** Whether sentence embeddings are served. */
  intents?: boolean | undefined;
  speechOutput?: boolean | undefined;
  /** The Piper voice for requests that name none. */
  speechVoice?: string | undefined;
  logger?: Logger | undefined;
  onDownloadProgress?: ((progress: DownloadProgress) => void) | undefined;
  /** Sentences for the person at the machine: a model's credit, a change of model, or why there is none. They are logged otherwise. */
  onNotice?: ((message: string) => void) | undefined;
}

/** What tests replace. Not exported from the package. */
export interface Substitutes {
  engine?: EngineSource;
  model?: ResolvedModel;
  hardware?: Hardware;
  builds?: Builds;
  pollMs?: number;
  keepAliveMs?: number;
  pingIntervalMs?: number;
}

export const settingsSchema = z.object({
  host: z.string().min(1),
  port: z.int().min(0).max(65_535),
  backgroundDownload: z.boolean().optional(),
  device: z.enum(['auto', 'cpu', 'cuda']).optional(),
  workers: z.int().min(1).max(256).optional(),
  threads: z.int().min(1).max(256).optional(),
  routes: z
    .record(z.string(), z.string().min(1))
    .refine((routes) => Object.keys(routes).every(toLanguageCode), 'use language codes, such as "en" or "zh"')
    .optional(),
  modelIdleSeconds: z.number().min(0).max(LIMITS.streamSeconds).optional(),
  modelMemoryMb: z.number().positive().optional(),
  maxStreams: z.int().min(1).optional(),
  allowedOrigins: z.array(z.url('give a whole address, such as https://notes.example.com')).optional(),
});
