import type { ModelInfo } from '@saywire/protocol';

const BEST_FIRST = ['large-v3', 'large-v2', 'medium', 'small', 'base', 'tiny'].map(
  (size) => `whisper-${size}`,
);
/** Turbo was not trained to translate, and mostly transcribes instead. The others know only English. */
const CANNOT_TRANSLATE = /turbo|distil|\.en$/;

/** The best installed model that translates, when the server's default does not. Undefined leaves it to the server. */
export function translationModel(
  models: readonly Pick<ModelInfo, 'id' | 'default' | 'state' | 'engine'>[],
): string | undefined {
  const usual = models.find((model) => model.default);
  const bestOf = (some: typeof models): string | undefined =>
    BEST_FIRST.find((name) => some.some(({ id }) => id === name));
  const installed = bestOf(models.filter(({ state }) => state !== 'missing' && state !== 'failed'));
  // Parakeet cannot translate. A Whisper is usually loaded beside it, though on a GPU that may be turbo.
  if (usual?.engine === 'parakeet')
    return bestOf(models.filter(({ state }) => state === 'loaded')) ?? installed;
  return usual && CANNOT_TRANSLATE.test(usual.id) ? installed : undefined;
}
