import type { Recognition, RecognitionControl } from '../speech-engine.js';

/** A request while an engine works on it. Each of its steps reads its control here, and adds what it cost. */
export class ActiveRequest {
  readonly sinceMs = performance.now();
  readonly stageMs = { features: 0, encoder: 0, decoder: 0 };
  /** The size of each batch that it took a step in. */
  readonly batchSizes: number[] = [];
  /** Why each attempt that was thrown away or mended fell short. */
  readonly retries: string[] = [];
  /** For an engine that keeps state: the rows that it encoded, added up over the encoder's stages. */
  encodedRows = 0;

  constructor(readonly control: Readonly<RecognitionControl>) {}

  get stats(): Recognition['stats'] {
    const { stageMs, retries, batchSizes } = this;
    const batchSize = batchSizes.reduce((sum, size) => sum + size, 0) / batchSizes.length || 1;
    return { stageMs, retries, batchSize };
  }
}
