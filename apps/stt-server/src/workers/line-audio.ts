// Each request of a growing line holds all its audio, and a minute of that takes 10 ms to cross to a worker. So the
// worker keeps a long line's audio, and is sent only what is new.
import type { RecognitionRequest } from '@saywire/engine';
import { LineStates } from '@saywire/engine/toolkit';
import { SaywireError, secondsToSamples } from '@saywire/protocol';
import { LRUCache } from 'lru-cache';

/** Shorter audio crosses in about a millisecond. */
const LEAST_SAMPLES = secondsToSamples(8);
const REMEMBERED_LINES = 256;
const BUDGET_BYTES = 100e6;
const IDLE_MS = 12_000;

/** With `keptSamples`, the request's audio lacks that many at its start, and the worker is to keep the whole. */
export interface SentRequest {
  request: RecognitionRequest;
  keptSamples?: number;
}

/** The server's side. */
export class AudioSender {
  /** How much of each line the worker was last given. */
  private readonly sent = new LRUCache<string, number>({ max: REMEMBERED_LINES });

  async send<Reply>(
    request: RecognitionRequest,
    call: (sent: SentRequest) => Promise<Reply>,
  ): Promise<Reply> {
    const { lineKey, pcm } = request;
    if (lineKey === undefined || pcm.length < LEAST_SAMPLES) return call({ request });
    const keptSamples = Math.min(this.sent.get(lineKey) ?? 0, pcm.length);
    this.sent.set(lineKey, pcm.length);
    try {
      return await call({ request: { ...request, pcm: pcm.subarray(keptSamples) }, keptSamples });
    } catch (error) {
      // The worker has let the audio go, or is a new one.
      if (keptSamples === 0 || SaywireError.from(error).code !== 'not_found') throw error;
      return call({ request, keptSamples: 0 });
    }
  }
}

/** The worker's side. */
export class AudioKeeper {
  private readonly lines = new LineStates(BUDGET_BYTES, () => ({ pcm: new Int16Array(0) }), undefined, {
    sizeOf: ({ pcm }) => pcm.byteLength,
    idleMs: IDLE_MS,
  });

  async restore({ request, keptSamples }: SentRequest): Promise<RecognitionRequest> {
    if (keptSamples === undefined) return request;
    return this.lines.use(request.lineKey, Infinity, async ({ state }) => {
      if (state.pcm.length < keptSamples)
        throw new SaywireError('not_found', "The worker lacks the line's earlier audio. Send all of it.");
      const pcm = new Int16Array(keptSamples + request.pcm.length);
      pcm.set(state.pcm.subarray(0, keptSamples));
      pcm.set(request.pcm, keptSamples);
      state.pcm = pcm;
      return { ...request, pcm };
    });
  }
}
