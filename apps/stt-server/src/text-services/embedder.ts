import type { Embeddings } from '@saywire/protocol';
import type { ChildMonitoring } from '../metrics/metrics.js';
import type { SttServerOptions } from '../settings.js';
import { turnedOff, type ModelDownloads } from './model-downloads.js';
import { OnDemandChild } from './on-demand-child.js';

const MODEL = 'all-minilm-l6-v2';

export interface EmbeddingContract {
  setup: { folder: string };
  info: undefined;
  request: string[];
  reply: number[][];
  notice: never;
}

/** Sentence embeddings, which the SDK matches intents with. */
export class Embedder {
  private child: OnDemandChild<EmbeddingContract> | undefined;

  constructor(
    private readonly settings: Pick<SttServerOptions, 'intents'>,
    private readonly models: ModelDownloads,
    private readonly monitoring: ChildMonitoring,
  ) {}

  get pid(): number | undefined {
    return this.child?.pid;
  }

  async embed(texts: string[], signal: AbortSignal): Promise<Embeddings> {
    if (!this.settings.intents) throw turnedOff('intents', 'intents');
    const model = this.models.library.find(MODEL);
    const setup = { folder: model.folder };
    this.child ??= new OnDemandChild('embedding', 'text-services/embedding-child', setup, this.monitoring);
    await this.models.install(model);
    return { model: MODEL, vectors: await this.child.call(texts, signal) };
  }

  async close(): Promise<void> {
    await this.child?.close();
  }
}
