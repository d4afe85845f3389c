import type { SpeechEngine } from '@saywire/engine';
import { AuxiliaryModel } from './auxiliary-model.js';
import { withDenoising } from './with-denoising.js';
import { withEvenLevel } from './with-even-level.js';
import { withPassages } from './with-passages.js';
import { withPunctuation } from './with-punctuation.js';
import { withScript } from './with-script.js';
import { withShortPauses } from './with-short-pauses.js';

/** Adds what every engine gets. Each part loads on its first use, so a request that needs none pays nothing. */
export function wrapEngine(engine: SpeechEngine, modelsFolder: string | undefined): SpeechEngine {
  // Turning up what it has already heard would void an engine's state for the line. It looks for missed speech itself.
  const level = engine.info.capabilities.keepsState ? engine : withEvenLevel(engine);
  const denoised = withDenoising(withPassages(level), new AuxiliaryModel('denoise', modelsFolder));
  // The punctuation model knows Simplified characters only, so the script changes after it.
  return withScript(
    withPunctuation(withShortPauses(denoised), new AuxiliaryModel('punctuate', modelsFolder)),
  );
}
