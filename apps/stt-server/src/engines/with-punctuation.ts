import type { SpeechEngine } from '@saywire/engine';
import type { AuxiliaryModel } from './auxiliary-model.js';
import { applyPunctuation } from './apply-punctuation.js';

const PUNCTUATED_LANGUAGES = ['zh', 'en', 'yue'];

/** Punctuates the finals of an engine that does not. Partials stay bare, since their marks would keep moving. */
export function withPunctuation(engine: SpeechEngine, model: AuxiliaryModel<'punctuate'>): SpeechEngine {
  if (!engine.info.capabilities.unpunctuated) return engine;
  return {
    info: engine.info,
    async recognize(request, control) {
      const recognition = await engine.recognize(request, control);
      const { text, language = '', stats } = recognition;
      const applies = text && request.quality === 'final' && PUNCTUATED_LANGUAGES.includes(language);
      if (!applies || !(request.punctuate ?? model.isInstalled)) return recognition;
      const startedMs = performance.now();
      try {
        const punctuated = applyPunctuation(recognition, await model.call(text));
        const stageMs = { ...stats.stageMs, punctuate: performance.now() - startedMs };
        return { ...recognition, ...punctuated, stats: { ...stats, stageMs } };
      } catch (error) {
        if (request.punctuate) throw error;
        // Nobody asked for the marks, so their failure must not cost the words. It shows in the metrics.
        return { ...recognition, stats: { ...stats, retries: [...stats.retries, 'punctuation-failed'] } };
      }
    },
    close: async () => void (await Promise.all([model.close(), engine.close()])),
  };
}
