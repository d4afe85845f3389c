import type { SttLoad } from '@saywire/protocol';
import type { SpeechService } from '../speech-service.js';

/** Listing the installed models reads the disk, and the load is asked for every second. */
const MODELS_FRESH_MS = 10_000;

/** Tells gateways what this server has, and how busy it is. */
export function loadReporter(service: SpeechService): () => SttLoad {
  let listed = { names: [] as string[], atMs: -Infinity };
  return () => {
    const { models, status, streamCount } = service;
    if (models && performance.now() - listed.atMs > MODELS_FRESH_MS)
      listed = { names: models.choice.allowed().map(({ name }) => name), atMs: performance.now() };
    const pools = (models?.pools ?? []).filter(({ failed }) => !failed);
    return {
      state: status.state,
      workers: (models?.defaultPool ?? pools[0])?.workers.length ?? 0,
      streams: streamCount,
      backlogMs: Math.round(Math.max(0, ...pools.map(({ scheduler }) => scheduler.backlog.oldestMs))),
      loadedModels: pools.map(({ name }) => name),
      models: listed.names,
    };
  };
}
