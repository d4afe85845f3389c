import type { SpeechEngine } from '@saywire/engine';
import { samplesToSeconds } from '@saywire/protocol';
import type { AuxiliaryModel } from './auxiliary-model.js';

export function withDenoising(engine: SpeechEngine, denoiser: AuxiliaryModel<'denoise'>): SpeechEngine {
  return {
    info: engine.info,
    async recognize(request, control) {
      const isRefused =
        control?.cancelled || samplesToSeconds(request.pcm.length) > engine.info.capabilities.maxSeconds;
      if (!request.denoise || isRefused) return engine.recognize(request, control);
      const startedMs = performance.now();
      const priority = control?.priority ?? 'final';
      // A file's line never grows, and remembering it would push out one that does.
      const lineKey = priority === 'file' ? undefined : request.lineKey;
      const pcm = await denoiser.call({ pcm: request.pcm, lineKey, priority });
      const denoise = performance.now() - startedMs;
      const { stats, ...recognition } = await engine.recognize({ ...request, pcm }, control);
      return { ...recognition, stats: { ...stats, stageMs: { ...stats.stageMs, denoise } } };
    },
    close: async () => void (await Promise.all([denoiser.close(), engine.close()])),
  };
}
