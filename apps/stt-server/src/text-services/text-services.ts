import { ModelLibrary } from '@saywire/hub';
import {
  embeddingRequestSchema,
  EMBEDDINGS_PATH,
  SaywireError,
  sentenceRequestSchema,
  SPEAK_SENTENCE_PATH,
  SPEECH_VOICES_PATH,
  validate,
} from '@saywire/protocol';
import { readJson } from '@saywire/serving';
import { Hono } from 'hono';
import type { ChildMonitoring } from '../metrics/metrics.js';
import { shuttingDown } from '../scheduling/admission.js';
import type { SttServerOptions } from '../settings.js';
import { Embedder } from './embedder.js';
import { ModelDownloads } from './model-downloads.js';
import { Synthesiser } from './synthesiser.js';

/** The two things that the server does with text instead of audio: sentence embeddings and speech output. */
export class TextServices {
  readonly embedder: Embedder;
  readonly synthesiser: Synthesiser;
  private readonly models: ModelDownloads;
  private readonly closing = new AbortController();

  constructor(
    private readonly options: SttServerOptions,
    private readonly monitoring: ChildMonitoring,
  ) {
    this.models = new ModelDownloads(new ModelLibrary(options), {
      onProgress: options.onDownloadProgress,
      signal: this.closing.signal,
    });
    this.embedder = new Embedder(options, this.models, monitoring);
    this.synthesiser = new Synthesiser(options, this.models, monitoring);
  }

  /** Fetches and loads what is turned on, so that the first request need not. A fault is logged, and dictation goes on. */
  async prepare(): Promise<void> {
    const { signal } = this.closing;
    const warn = (cause: unknown): void => {
      if (!signal.aborted) this.monitoring.logger.warn(SaywireError.from(cause).message);
    };
    if (this.options.intents) await this.embedder.embed(['ready'], signal).catch(warn);
    if (this.options.speechOutput)
      await this.synthesiser.speak({ text: 'Ready.', speed: 1 }, signal).catch(warn);
  }

  routes(): Hono {
    return new Hono()
      .post(EMBEDDINGS_PATH, async ({ req, json }) => {
        const { texts } = validate(embeddingRequestSchema, await readJson(req.raw));
        return json(await this.embedder.embed(texts, req.raw.signal));
      })
      .post(SPEAK_SENTENCE_PATH, async ({ req, json }) => {
        const sentence = validate(sentenceRequestSchema, await readJson(req.raw));
        return json(await this.synthesiser.speak(sentence, req.raw.signal));
      })
      .get(SPEECH_VOICES_PATH, ({ json }) => json({ voices: this.synthesiser.voices() }));
  }

  async close(): Promise<void> {
    this.closing.abort(shuttingDown());
    await Promise.all([this.embedder.close(), this.synthesiser.close(), this.models.settled()]);
  }
}
